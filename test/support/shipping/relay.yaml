entities: entities
keys: camel
service:
  url: http://orders.test/orders
  request: { entity: Order, presenter: received, format: xml }
  response: { entity: Order, presenter: confirmed, format: xml }
upstreams:
  carrier:
    url: http://carrier.test/bookings
    request: { entity: Order, presenter: forwarded, format: json }
    response: { entity: Order, presenter: booked, format: json }
