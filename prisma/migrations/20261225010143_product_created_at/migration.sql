ALTER TABLE "products" ADD COLUMN "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP;

-- The change log has a product's creation until it is pruned. After that, take the earliest moment that is known of it.
UPDATE products SET created_at = least(updated_at, (
  SELECT coalesce(max(at) FILTER (WHERE data -> 'aspects' ? 'new'), min(at))
  FROM changes WHERE subject = products.id AND kind = 'product'
));
