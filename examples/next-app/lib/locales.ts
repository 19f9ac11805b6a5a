export const LOCALES = ['en', 'de'];

export interface PageProps {
  params: Promise<{ locale: string }>;
}

const WORDS = {
  en: { projects: 'Projects', reports: 'Reports', license: 'License' },
  de: { projects: 'Projekte', reports: 'Berichte', license: 'Lizenz' },
};

export const wordsFor = (locale: string): typeof WORDS.en =>
  locale.toLowerCase() === 'de' ? WORDS.de : WORDS.en;
