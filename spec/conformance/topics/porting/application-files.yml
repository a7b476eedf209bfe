owner: Bo
shop:
  tags: [oolong]
  stock.Matcha: 6
