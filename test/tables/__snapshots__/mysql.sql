CREATE TABLE `categories` (
  `id` BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  `name` VARCHAR(255) NOT NULL UNIQUE
) DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;

-- Not enforced: "email" is an email address
CREATE TABLE `customers` (
  `id` BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  `name` VARCHAR(80) NOT NULL,
  `email` VARCHAR(255) NOT NULL UNIQUE,
  `city` LONGTEXT,
  `created_at` DATETIME(6) NOT NULL,
  `referrer_id` BIGINT,
  FOREIGN KEY (`referrer_id`) REFERENCES `customers` (`id`)
) DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;

CREATE TABLE `orders` (
  `id` BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  `status` LONGTEXT NOT NULL CHECK (`status` IN ('open', 'paid', 'shipped')),
  `ordered_on` DATE NOT NULL,
  `customer_id` BIGINT NOT NULL,
  FOREIGN KEY (`customer_id`) REFERENCES `customers` (`id`)
) DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;

-- Not enforced: "sku" matches "^[A-Z]{3}-\\d{4}$"
CREATE TABLE `products` (
  `sku` VARCHAR(255) NOT NULL PRIMARY KEY,
  `name` LONGTEXT NOT NULL,
  `price` DECIMAL(65, 2) NOT NULL CHECK (`price` > 0)
) DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;

-- Not enforced: "order_id" has at least 1 for each row of "orders"
-- Not enforced: "order_id" has at most 20 for each row of "orders"
CREATE TABLE `order_lines` (
  `id` BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  `quantity` BIGINT NOT NULL CHECK (`quantity` >= 1 AND `quantity` <= 99),
  `product_id` VARCHAR(255) NOT NULL,
  `order_id` BIGINT NOT NULL,
  FOREIGN KEY (`product_id`) REFERENCES `products` (`sku`),
  FOREIGN KEY (`order_id`) REFERENCES `orders` (`id`)
) DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;

-- Not enforced: "product_id" has at least 1 for each row of "products"
CREATE TABLE `categories_products` (
  `product_id` VARCHAR(255) NOT NULL,
  `category_id` BIGINT NOT NULL,
  PRIMARY KEY (`product_id`, `category_id`),
  FOREIGN KEY (`product_id`) REFERENCES `products` (`sku`),
  FOREIGN KEY (`category_id`) REFERENCES `categories` (`id`)
) DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;

-- Not enforced: "id" is a UUID
CREATE TABLE `players` (
  `id` CHAR(36) NOT NULL PRIMARY KEY,
  `team_id` BIGINT NOT NULL
) DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;

-- Not enforced: "captain_id" is a UUID
CREATE TABLE `teams` (
  `id` BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  `name` LONGTEXT NOT NULL,
  `captain_id` CHAR(36) NOT NULL,
  FOREIGN KEY (`captain_id`) REFERENCES `players` (`id`)
) DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;

CREATE TABLE `shelves` (
  `code` VARCHAR(4) NOT NULL PRIMARY KEY
) DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;

CREATE TABLE `books` (
  `id` BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  `shelf_code` VARCHAR(255),
  `summary` VARCHAR(15) NOT NULL,
  `rating` DOUBLE NOT NULL,
  `for_sale` BOOLEAN NOT NULL,
  `published_at` DATETIME(6) NOT NULL,
  `published_id` BIGINT NOT NULL,
  `age` BIGINT NOT NULL,
  FOREIGN KEY (`shelf_code`) REFERENCES `shelves` (`code`)
) DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;

CREATE TABLE `chapters` (
  `book_id` BIGINT NOT NULL,
  `title` LONGTEXT NOT NULL,
  FOREIGN KEY (`book_id`) REFERENCES `books` (`id`)
) DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;

ALTER TABLE `players` ADD FOREIGN KEY (`team_id`) REFERENCES `teams` (`id`);
