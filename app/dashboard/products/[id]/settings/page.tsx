import type { ReactNode } from 'react';
import { ProductFields } from '@/components/dashboard/catalog/product-fields';
import { loadOne, type ScreenProps } from '@/components/dashboard/common/load';
import { perform } from '@/components/dashboard/common/perform';
import { DeleteCard } from '@/components/dashboard/common/record-dialogs';
import { Form } from '@/components/ui/form/form';
import { Card } from '@/components/ui/card';
import { deleteProduct, getProduct, updateProduct } from '@/lib/app/operations';

export default async function ProductSettingsPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  const product = await loadOne(getProduct, params.id);
  return (
    <>
      <Card title="Details">
        <Form
          action={perform(updateProduct, { params })}
          submit="Save product"
          done="Product saved"
        >
          <ProductFields product={product} />
        </Form>
      </Card>
      <DeleteCard
        noun="product"
        name={product.name}
        consequence="Only a product without licenses, orders or subscriptions can be deleted. Its policies and features go with it."
        action={perform(deleteProduct, { params, redirectTo: '/dashboard/products' })}
      />
    </>
  );
}
