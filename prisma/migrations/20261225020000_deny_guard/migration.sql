-- CreateTable
CREATE TABLE "group_ages" (
    "source_id" TEXT NOT NULL,
    "group_id" TEXT NOT NULL,
    "products" INTEGER NOT NULL,
    "first_run" INTEGER NOT NULL,
    "since_run" INTEGER NOT NULL,
    "since" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "group_ages_pkey" PRIMARY KEY ("source_id","group_id")
);

-- CreateTable
CREATE TABLE "suspected_renames" (
    "source_id" TEXT NOT NULL,
    "from_id" TEXT NOT NULL,
    "to_ids" TEXT[],
    "emptied" BOOLEAN NOT NULL,

    CONSTRAINT "suspected_renames_pkey" PRIMARY KEY ("source_id","from_id")
);

-- CreateTable
CREATE TABLE "removed_products" (
    "id" TEXT NOT NULL,
    "source_id" TEXT NOT NULL,
    "sku_key" TEXT NOT NULL,
    "brand" TEXT,
    "category_paths" TEXT[],
    "groups" TEXT[],

    CONSTRAINT "removed_products_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "removed_products_source_id_sku_key_idx" ON "removed_products"("source_id", "sku_key");

-- AddForeignKey
ALTER TABLE "suspected_renames" ADD CONSTRAINT "suspected_renames_source_id_fkey" FOREIGN KEY ("source_id") REFERENCES "sources"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "group_ages" ENABLE ROW LEVEL SECURITY;

ALTER TABLE "suspected_renames" ENABLE ROW LEVEL SECURITY;

ALTER TABLE "removed_products" ENABLE ROW LEVEL SECURITY;

-- The names that a source already has count as established.
INSERT INTO group_ages (source_id, group_id, products, first_run, since_run, since)
SELECT sources.id, group_id, count(*), 0, 0, sources.created_at
FROM products JOIN sources ON sources.id = products.source_id, unnest(products.groups) AS group_id
WHERE starts_with(group_id, 'brand_') OR starts_with(group_id, 'cat_')
GROUP BY sources.id, group_id;

-- Until now a hold kept every product in its denied group, wherever it was going.
INSERT INTO suspected_renames (source_id, from_id, to_ids, emptied)
SELECT source_id, entry ->> 'from', coalesce(array_agg(DISTINCT to_id) FILTER (WHERE to_id IS NOT NULL), '{}'), true
FROM holds
CROSS JOIN jsonb_array_elements(CASE WHEN kind = 'deny' THEN guard END) AS entry
LEFT JOIN jsonb_array_elements_text(entry -> 'to') AS to_id ON true
GROUP BY source_id, entry ->> 'from';
