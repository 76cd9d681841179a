# Every field looks beyond its own order; the last two are served by xpath and xmldom.
schemas:
  orders:
    array_of: export/order
    next: following-sibling::order[1]/@id
    first_customer: //customer[1]/name
    share: sum(items/item/quantity) div sum(//quantity)
    english: lang('en')
    namespaces: count(namespace::*)
