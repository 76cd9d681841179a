CREATE TABLE "categories" (
  "id" INTEGER NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL UNIQUE
);

-- Not enforced: "email" is an email address
-- Not enforced: "created_at" is a date and time such as 2024-03-31T14:30:00Z
CREATE TABLE "customers" (
  "id" INTEGER NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL CHECK (length("name") <= 80),
  "email" TEXT NOT NULL UNIQUE,
  "city" TEXT,
  "created_at" TEXT NOT NULL,
  "referrer_id" INTEGER,
  FOREIGN KEY ("referrer_id") REFERENCES "customers" ("id")
);
CREATE INDEX "customers.referrer_id" ON "customers" ("referrer_id");

-- Not enforced: "ordered_on" is a date such as 2024-03-31
CREATE TABLE "orders" (
  "id" INTEGER NOT NULL PRIMARY KEY,
  "status" TEXT NOT NULL CHECK ("status" IN ('open', 'paid', 'shipped')),
  "ordered_on" TEXT NOT NULL,
  "customer_id" INTEGER NOT NULL,
  FOREIGN KEY ("customer_id") REFERENCES "customers" ("id")
);
CREATE INDEX "orders.customer_id" ON "orders" ("customer_id");

-- Not enforced: "sku" matches "^[A-Z]{3}-\\d{4}$"
-- Not enforced: "price" has at most 2 decimals
CREATE TABLE "products" (
  "sku" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "price" REAL NOT NULL CHECK ("price" > 0)
);

-- Not enforced: "order_id" has at least 1 for each row of "orders"
-- Not enforced: "order_id" has at most 20 for each row of "orders"
CREATE TABLE "order_lines" (
  "id" INTEGER NOT NULL PRIMARY KEY,
  "quantity" INTEGER NOT NULL CHECK ("quantity" >= 1 AND "quantity" <= 99),
  "product_id" TEXT NOT NULL,
  "order_id" INTEGER NOT NULL,
  FOREIGN KEY ("product_id") REFERENCES "products" ("sku"),
  FOREIGN KEY ("order_id") REFERENCES "orders" ("id")
);
CREATE INDEX "order_lines.product_id" ON "order_lines" ("product_id");
CREATE INDEX "order_lines.order_id" ON "order_lines" ("order_id");

-- Not enforced: "product_id" has at least 1 for each row of "products"
CREATE TABLE "categories_products" (
  "product_id" TEXT NOT NULL,
  "category_id" INTEGER NOT NULL,
  PRIMARY KEY ("product_id", "category_id"),
  FOREIGN KEY ("product_id") REFERENCES "products" ("sku"),
  FOREIGN KEY ("category_id") REFERENCES "categories" ("id")
);
CREATE INDEX "categories_products.category_id" ON "categories_products" ("category_id");

-- Not enforced: "id" is a UUID
CREATE TABLE "players" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "team_id" INTEGER NOT NULL,
  FOREIGN KEY ("team_id") REFERENCES "teams" ("id") DEFERRABLE INITIALLY DEFERRED
);
CREATE INDEX "players.team_id" ON "players" ("team_id");

-- Not enforced: "captain_id" is a UUID
CREATE TABLE "teams" (
  "id" INTEGER NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "captain_id" TEXT NOT NULL,
  FOREIGN KEY ("captain_id") REFERENCES "players" ("id")
);
CREATE INDEX "teams.captain_id" ON "teams" ("captain_id");

CREATE TABLE "shelves" (
  "code" TEXT NOT NULL PRIMARY KEY CHECK (length("code") <= 4)
);

-- Not enforced: "published_at" is a date and time such as 2024-03-31T14:30:00Z
CREATE TABLE "books" (
  "id" INTEGER NOT NULL PRIMARY KEY,
  "shelf_code" TEXT,
  "summary" TEXT NOT NULL CHECK (length("summary") <= 15),
  "rating" REAL NOT NULL,
  "for_sale" BOOLEAN NOT NULL,
  "published_at" TEXT NOT NULL,
  "published_id" INTEGER NOT NULL,
  "age" INTEGER NOT NULL,
  FOREIGN KEY ("shelf_code") REFERENCES "shelves" ("code")
);
CREATE INDEX "books.shelf_code" ON "books" ("shelf_code");

CREATE TABLE "chapters" (
  "book_id" INTEGER NOT NULL,
  "title" TEXT NOT NULL,
  FOREIGN KEY ("book_id") REFERENCES "books" ("id")
);
CREATE INDEX "chapters.book_id" ON "chapters" ("book_id");
