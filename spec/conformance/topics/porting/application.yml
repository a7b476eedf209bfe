server:
  servlet:
    contextPath: /shop
    session:
      timeout: 5m
      cookie: { same-site: strict, http-only: false }
spring:
  web.error.include-message: always
  mvc.problemdetails.enabled: on
  profiles.group.files: [extra]
owner: Ann
nothing:
shop:
  title: ${owner}'s ${kind:tea} shop
  page_size: 5
  open: yes
  tags: [green, black, white]
  sizes: 1, 2,3
  stock:
    Sencha: 3
    earl.grey: 4
    '[a/b]': 5
  main:
    name: Uji
  others:
    - name: Assam
      lead-days: 9
    - name: Yunnan
  by-country:
    jp: { name: Shizuoka, leadDays: 3 }
  unknown: ignored
---
spring.config.activate.on-profile: extra
shop.main.lead-days: 4
---
spring.config.activate.on-profile: closed
shop.open: false
