import { redirect } from 'next/navigation';

export default function ReportsPage(): never {
  redirect('/dashboard/reports/usage-summary');
}
