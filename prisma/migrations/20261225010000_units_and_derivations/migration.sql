ALTER TABLE "price_breaks" ADD COLUMN "max_quantity" INTEGER;

-- No digest matches the empty one, so a job derives every stored product again.
ALTER TABLE "product_records"
  ADD COLUMN "derivation_digest" TEXT NOT NULL DEFAULT '',
  ADD COLUMN "derivation_version" INTEGER NOT NULL DEFAULT 1;

CREATE INDEX "product_records_source_id_derivation_digest_idx" ON "product_records"("source_id", "derivation_digest");

ALTER TABLE "price_rules" ADD COLUMN "unit" TEXT;

-- A rule's amount and quantity used to be in whatever unit each part was priced in. Where all parts under its target
-- share a unit, the rule keeps that meaning: a fixed price gets the unit, and the quantity is turned into pieces.
-- Any other rule counts pieces as it stands. Each change is logged, so that partners' feeds hear of it.
WITH priced AS (
  SELECT DISTINCT parts.id AS part_id, product_id, main, parts.status AS part_status, currency,
    CASE WHEN upper(unit) = 'EACH' THEN 'EA' ELSE coalesce(upper(unit), 'EA') END AS unit
  FROM price_breaks JOIN parts ON parts.id = part_id
  WHERE EXISTS (SELECT FROM price_breaks WHERE unit IS NOT NULL) AND (list IS NOT NULL OR NOT EXISTS (
    SELECT FROM price_breaks other
    WHERE other.part_id = price_breaks.part_id AND other.currency = price_breaks.currency AND other.list IS NOT NULL
  ))
), covered AS (
  SELECT part_id AS target_id, true AS main, currency, unit FROM priced
  UNION SELECT product_id, main, currency, unit FROM priced WHERE part_status <> 'draft'
  UNION SELECT unnest(groups), main, currency, unit FROM priced JOIN products ON products.id = product_id
    WHERE part_status <> 'draft' AND status <> 'draft'
), shared AS (
  SELECT id, min(covered.unit) AS unit FROM price_rules JOIN covered USING (target_id)
  WHERE kind <> 'fixed' OR (main AND covered.currency = price_rules.currency)
  GROUP BY id HAVING count(DISTINCT covered.unit) = 1 AND min(covered.unit) <> 'EA'
), wanted AS (
  SELECT id, min_quantity AS former_quantity, CASE WHEN kind = 'fixed' THEN shared.unit END AS unit,
    CASE WHEN min_quantity = 1 THEN 1 ELSE least(
      min_quantity::bigint * CASE shared.unit WHEN 'DZ' THEN 12 WHEN 'TH' THEN 1000 ELSE 1 END, 2147483647
    ) END AS quantity
  FROM price_rules JOIN shared USING (id)
), updated AS (
  UPDATE price_rules SET unit = wanted.unit, min_quantity = quantity FROM wanted
  WHERE price_rules.id = wanted.id AND (wanted.unit IS NOT NULL OR quantity <> former_quantity)
  RETURNING price_rules.id, coalesce(customer_id, tier_id) AS owner, price_rules.unit, quantity, jsonb_build_object(
    'type', 'price', 'id', price_rules.id, 'target', jsonb_build_object('kind', target_kind, 'id', target_id),
    'targetLabel', target_label, 'depth', depth, 'minQuantity', former_quantity, 'charges', charges,
    'startsAt', (extract(epoch FROM starts_at) * 1000)::bigint, 'endsAt', (extract(epoch FROM ends_at) * 1000)::bigint,
    'adjustment', CASE WHEN kind = 'fixed'
      THEN jsonb_build_object('kind', kind, 'amount', (value * 10000)::bigint, 'currency', currency)
      ELSE jsonb_build_object('kind', kind, 'percent', (value * 10000)::bigint) END
  ) AS former
), counter AS (
  UPDATE change_counter SET head = head + (SELECT count(*) FROM updated)
  RETURNING head, head - (SELECT count(*) FROM updated) AS base
)
INSERT INTO changes (position, last_position, at, kind, subject, data)
SELECT base + row_number() OVER (ORDER BY id), head, now(), 'rule', owner, jsonb_build_object(
  'before', former,
  'after', former || jsonb_build_object(
    'minQuantity', quantity, 'adjustment', (former -> 'adjustment') || jsonb_strip_nulls(jsonb_build_object('unit', unit))
  )
)
FROM updated, counter;
