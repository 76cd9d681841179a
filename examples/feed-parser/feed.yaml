# What we read from the feed. It is all that the tests know of the feed's format.
schemas:
  title: rss/channel/title
  items:
    array_of: rss/channel/item
    title: title
    link: link
    minutes: { path: enclosure, attr: minutes, modifier: to_i }
