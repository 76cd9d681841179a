entities: entities
service:
  url: http://127.0.0.1:3000/orders
  request: { entity: Purchase Order, presenter: received, format: xml }
  response: { entity: Purchase Order, presenter: confirmed, format: xml }
upstreams:
  fulfilment:
    url: http://127.0.0.1:4000/fulfilments
    request: { entity: Purchase Order, presenter: forwarded, format: json }
    response: { entity: Purchase Order, presenter: fulfilled, format: json }
