import { get, post, sequence, suite } from '../../harness/cases.js';
import { contextPath, defaults } from '../../harness/configurations.js';
import { withOurSessionCookie } from '../../harness/sessionConfigurations.js';

const visit = (...paths: string[]) => sequence(...paths.map((path) => get(path)));
const go = (target: string, note = 'hello') => `/go?to=redirect:${encodeURIComponent(target)}&note=${note}`;

export const suites = [
  suite(
    withOurSessionCookie(defaults),
    visit(go('/page'), '/page', '/page'),
    visit(go('/page'), '/other', '/page'),
    visit(go('/page'), '/page/'),
    visit(go('/page/'), '/page', '/page/'),
    visit(go('/page'), '/page;x=1'),
    visit(go('/page'), '/p%61ge'),
    visit(go('/page#top'), '/page?extra=1'),
    visit(go('/caf%C3%A9'), '/caf%C3%A9'),
    visit(go('http://localhost/page'), '/other', '/page'),
    visit(go('http://localhost'), '/other'),
    visit(`/a${go('page')}`, '/page', '/a/page'),
    visit(`/a${go('../page')}`, '/a/page', '/page'),
    visit(go('?a=1'), '/other', '/other?a=1'),
    visit(go('/page?a=1&b=2'), '/page', '/page?a=1', '/page?a=1&b=3', '/page?c=3&b=2&a=1'),
    visit(go('/page?a=1&a=2'), '/page?a=2', '/page?a=2&a=1'),
    visit(go('/page?a=&b'), '/page'),
    visit(go('/page?q=a%20b'), '/page?q=a+b', '/page?q=a%20b'),
    visit(go('/page', 'first'), go('/page', 'second'), '/page', '/page', '/page'),
    visit(go('/page', 'wide'), go('/page?a=1', 'narrow'), '/page?a=1', '/page?a=1'),
    visit(go('/page', 'one'), go('/other', 'two'), '/other', '/page'),
    visit(go('/forwarding'), '/forwarding', '/page'),
    visit(go('/page'), '/forwarding', '/page'),
    visit(go('/missing'), '/missing', '/page'),
    visit(go('/input'), '/input', '/input'),
    visit(go('/taken'), '/taken'),
    visit('/go?to=forward:/nothing', '/page'),

    visit('/nothing', '/page'),
    visit('/unnamed', '/page'),
    visit('/unprintable'),
    visit('/stay', '/page'),
    visit('/query', '/items/7', '/items/7?q=a+b%26%C3%A9&on=true&list=1%2C2'),
    visit('/null'),
    visit('/view', '/page'),
    visit('/both', '/page?a=1&b=2%2C3'),
    visit('/entity?status=302', '/page'),
    visit('/entity?status=307', '/other', '/page'),
    visit('/entity?status=201', '/page'),
    visit('/by-hand?save=true', '/page'),
    visit('/by-hand?save=false', '/page'),
    visit('/anywhere', '/other', '/other'),
    visit(go('/page'), '/anywhere', '/page', '/page'),
    sequence(post('/form', 'application/x-www-form-urlencoded', 'name=Ada&age=old'), visit('/form', '/form')),
    visit('/to-bound', '/bound?age=3'),

    visit('/throw/attributes', '/page', '/page?code=7'),
    visit('/throw/map', '/page'),
    visit('/throw/entity', '/page'),
  ),
  suite(
    withOurSessionCookie(contextPath),
    visit(`/shop${go('/page')}`, '/shop/page'),
    visit(`/shop/a${go('page')}`, '/shop/a/page'),
    visit('/shop/view', '/shop/page'),
    visit('/shop/throw/map', '/shop/page'),
  ),
];
