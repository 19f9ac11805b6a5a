import type { ReactNode } from 'react';
import { Form } from '@/components/ui/form/form';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code';
import { KeepFresh } from '@/components/ui/keep-fresh';
import { PageHeader } from '@/components/ui/page-header';
import type { Receipt } from '@/lib/sales/stripe/receipt';
import { canSendMail } from '@/lib/vendor/mail/send-mail';
import { downloadFile } from './actions';

export interface Shown extends Pick<Receipt, 'licenses'> {
  state: Receipt['state'] | 'unavailable';
}

const WORDS: Record<Shown['state'], [title: string, description: string]> = {
  issued: ['Thank you', 'Enter your key in the app. A copy is on its way by mail.'],
  awaiting_payment: [
    'Your payment is on its way',
    'Some ways of paying take a few days. Your key comes by mail as soon as the money has arrived.',
  ],
  unfinished: ['This checkout was not finished', 'Nothing has been charged.'],
  no_license: [
    'There is no license to show',
    'If you have just paid, your key will come by mail. Should it not, please contact the seller.',
  ],
  hidden: [
    'Look for your key in your mail',
    'This page shows a key only in the browser that it was bought in, and only for two days.',
  ],
  unavailable: [
    'Your purchase cannot be looked up just now',
    'Nothing is lost. This page keeps trying, and your key also comes by mail.',
  ],
};

/** In place of the words above that promise a mail. */
const WITHOUT_MAIL: Partial<typeof WORDS> = {
  issued: ['Thank you', 'Copy your key now, and enter it in the app. It is not sent by mail.'],
  awaiting_payment: [
    WORDS.awaiting_payment[0],
    'Some ways of paying take a few days. If your key has not appeared here within two days, please contact the seller.',
  ],
  no_license: [WORDS.no_license[0], 'If you have just paid, please contact the seller.'],
  hidden: ['Ask the seller for your key', WORDS.hidden[1]],
  unavailable: [WORDS.unavailable[0], 'Nothing is lost. This page keeps trying.'],
};

export function ReceiptView(props: Shown & { slug: string; sessionId: string }): ReactNode {
  const { state, licenses, slug, sessionId } = props;
  const [title, description] = (!canSendMail() && WITHOUT_MAIL[state]) || WORDS[state];
  return (
    <>
      <PageHeader title={title} description={description} />
      {licenses.map(({ id, key, product, policy }) => (
        <Card key={id} title={`${product.name} ${policy.name}`}>
          <CodeBlock label="License key">{key}</CodeBlock>
          {policy.allow_unbound_files && (
            <Form
              variant="secondary"
              submit="Download license file"
              action={downloadFile.bind(null, slug, sessionId, id)}
            />
          )}
        </Card>
      ))}
      {(state === 'awaiting_payment' || state === 'unavailable') && <KeepFresh seconds={10} />}
    </>
  );
}
