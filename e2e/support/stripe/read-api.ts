// The reading half of Stripe's API: retrieve and list, with its filters, pages and expansions.
import type { Books } from './books';

type Thing = Record<string, any>;

/** Far below Stripe's, so that every reader meets a second page. */
const PAGE = 2;

/** Lists inside an object, by the last part of their own path. */
const INNER_LISTS = ['line_items', 'lines'];
/** Left out unless they are asked for. */
const INCLUDABLE = ['line_items', 'payments'];

const FILTERS: Record<string, (thing: Thing, value: string) => boolean> = {
  subscription: ({ parent }, id) => parent?.subscription_details?.subscription === id,
  'payment[type]': ({ payment }, type) => payment.type === type,
  'payment[payment_intent]': ({ payment }, id) => payment.payment_intent === id,
  'created[gte]': ({ created }, time) => created >= Number(time),
};

const valuesOf = (query: URLSearchParams, name: string) =>
  [...query].filter(([key]) => key.startsWith(`${name}[`)).map(([, value]) => value);

function pageOf(things: Thing[], query = new URLSearchParams()) {
  const start = things.findIndex(({ id }) => id === query.get('starting_after')) + 1;
  const data = things.slice(start, start + PAGE);
  return { object: 'list', data, has_more: start + PAGE < things.length };
}

function matches(thing: Thing, query: URLSearchParams) {
  const types = valuesOf(query, 'types');
  if (types.length > 0 && !types.includes(thing.type)) return false;
  return [...query]
    .filter(([name]) => !/^(limit|starting_after|expand\[|types\[)/.test(name))
    .every(([name, value]) => FILTERS[name]?.(thing, value) ?? thing[name] === value);
}

function present(books: Books, thing: Thing, expand: string[]) {
  const shown = { ...thing };
  for (const name of INNER_LISTS) if (shown[name]) shown[name] = pageOf(shown[name].data);
  for (const name of INCLUDABLE) if (!expand.includes(name)) shown[name] = undefined;
  if (expand.includes('customer'))
    shown.customer = books.customers.find(({ id }) => id === thing.customer);
  return shown;
}

/** The answer to a GET below `/v1/`, or nothing if there is no such object. */
export function read(books: Books, path: string, query: URLSearchParams): object | undefined {
  const [, collection, id, inner] =
    /^((?:checkout\/)?\w+)(?:\/(\w+))?(?:\/(\w+))?$/.exec(path) ?? [];
  const things: Thing[] | undefined = books[collection as keyof Books];
  const expand = valuesOf(query, 'expand').map((field) => field.replace(/^data\./, ''));
  if (things && !id) {
    const page = pageOf(things.filter((thing) => matches(thing, query)).reverse(), query);
    return { ...page, data: page.data.map((thing) => present(books, thing, expand)) };
  }
  const thing = things?.find((candidate) => candidate.id === id);
  return thing && (inner ? pageOf(thing[inner].data, query) : present(books, thing, expand));
}
