import { describe, expect, test } from 'vitest';
import { ids, inDays, unique } from '@/e2e/support/api';
import { startInProcess } from '@/e2e/support/in-process';

const { api } = await startInProcess();

describe('orders and subscriptions', () => {
  const period = { current_period_start: '2030-01-01', current_period_end: '2030-01-31' };
  const external = () => ({ external_system: 'shop', external_id: unique('x') });

  async function sold() {
    const issued = await api.issue();
    const at = `/products/${issued.product.id}`;
    const subscribe = () =>
      api.data(`POST ${at}/subscriptions`, { ...external(), ...period, status: 'active' });
    const subscription = await subscribe();
    const order = await api.data(`POST ${at}/orders`, {
      ...external(),
      status: 'paid',
      subscription_id: subscription.id,
    });
    return { ...issued, at, subscribe, subscription, order };
  }

  test("a license inherits its order's subscription, and its links must agree", async () => {
    const { policy, order, subscription, subscribe, path } = await sold();
    const { license } = await api.issueUnder(policy, { order_id: order.id });
    expect(license.subscription_id).toBe(subscription.id);
    expect(ids(await api.data(`GET /licenses?subscription_id=${subscription.id}`))).toEqual([
      license.id,
    ]);
    const foreign = await sold();
    expect(await api.faultyFields(`PATCH ${path}`, { order_id: foreign.order.id })).toEqual([
      'order_id',
    ]);
    expect(
      await api.faultyFields(`PATCH ${path}`, { subscription_id: foreign.subscription.id }),
    ).toEqual(['subscription_id']);
    expect(
      await api.faultyFields(`PATCH ${path}`, {
        order_id: order.id,
        subscription_id: (await subscribe()).id,
      }),
    ).toEqual(['subscription_id']);

    expect(
      await api.data(`POST ${path}/renew`, { extend_by_days: 1, order_id: order.id }),
    ).not.toHaveProperty('order_id');
    expect((await api.data('GET /events?event_type=license.renewed'))[0].metadata).toMatchObject({
      order_id: order.id,
      subscription_id: subscription.id,
    });
  });

  test('periods, cancellation and external ids are checked', async () => {
    const { at, order, subscription } = await sold();
    const edit = `PATCH /subscriptions/${subscription.id}`;
    expect(await api.faultyFields(edit, { canceled_at: inDays(0) })).toEqual(['canceled_at']);
    expect(await api.faultyFields(edit, { current_period_end: '2029-01-01' })).toEqual([
      'current_period_end',
    ]);
    expect(await api.data(`GET /subscriptions/${subscription.id}`)).toEqual({
      ...subscription,
      cancel_at_period_end: false,
    });
    await api.data(edit, { status: 'canceled', canceled_at: inDays(0) });
    expect(await api.data(edit, { status: 'active' })).not.toHaveProperty('canceled_at');

    expect(
      await api.faultyFields(`PATCH /orders/${order.id}`, { period_start: inDays(0) }),
    ).toEqual(['period_end']);
    expect(await api.data(`PATCH /orders/${order.id}`, { subscription_id: '' })).not.toHaveProperty(
      'subscription_id',
    );
    expect(
      await api.outcome(`POST ${at}/orders`, {
        ...external(),
        external_id: order.external_id,
        status: 'paid',
      }),
    ).toBe('409 CONFLICT');
  });
});

describe('custom fields', () => {
  const values = {
    string: 'text',
    integer: 0,
    boolean: false,
    datetime: '2030-01-01T00:00:00.000Z',
    enum: 'eu',
  };

  test.each(Object.entries(values))(
    'a %s field takes its own type alone',
    async (value_type, value) => {
      const { product, path } = await api.issue();
      const holders = {
        license: path,
        customer: `/customers/${(await api.data('POST /customers', { name: 'Globex' })).id}`,
      };
      for (const [resource_type, holder] of Object.entries(holders)) {
        const enum_options = value_type === 'enum' ? ['eu', 'us'] : undefined;
        const { id } = await api.data(`POST /products/${product.id}/custom-fields`, {
          name: 'Field',
          resource_type,
          value_type,
          enum_options,
        });
        const [at, own] = [`${holder}/custom-fields/${id}`, { [`${value_type}_value`]: value }];
        for (const wrong of [{}, { enum_value: 'asia' }, { ...own, clear: true }])
          expect(await api.outcome(`PUT ${at}`, wrong)).toBe('422 VALIDATION_ERROR');
        const stored = await api.data(`PUT ${at}`, own);
        expect(stored).toMatchObject({ ...own, code: 'field', resource_type });
        expect([await api.data(`GET ${at}`)]).toEqual(
          await api.data(`GET ${holder}/custom-fields`),
        );
        expect(await api.outcome(`PUT ${at}`, { clear: true })).toBe('204');
        expect(await api.outcome(`GET ${at}`)).toBe('404 NOT_FOUND');
      }
    },
  );

  test('no edit of a definition strands a value', async () => {
    const { product, path } = await api.issue();
    const field = {
      name: 'Region',
      resource_type: 'license',
      value_type: 'enum',
      enum_options: ['eu', 'us'],
      is_required: true,
    };
    const { id } = await api.data(`POST /products/${product.id}/custom-fields`, field);
    const definition = `/products/${product.id}/custom-fields/${id}`;
    await api.data(`PUT ${path}/custom-fields/${id}`, { enum_value: 'eu' });
    expect(await api.outcome(`PUT ${path}/custom-fields/${id}`, { clear: true })).toBe(
      '422 VALIDATION_ERROR',
    );
    expect(
      await api.outcome(`PUT ${(await api.issue()).path}/custom-fields/${id}`, {
        enum_value: 'eu',
      }),
    ).toBe('404 NOT_FOUND');
    expect(await api.outcome(`PATCH ${definition}`, { enum_options: ['us'] })).toBe('409 CONFLICT');
    expect(await api.outcome(`DELETE ${definition}`)).toBe('409 CONFLICT');
    expect(await api.outcome(`PATCH ${definition}`, { name: 'Area' })).toBe('200');
    expect(await api.outcome(`PATCH ${definition}`, { enum_options: ['eu'] })).toBe('200');
  });
});
