'use client';

import { useRef, useState, type ChangeEvent, type CSSProperties, type ReactNode } from 'react';
import { Field } from '@/components/ui/form/field';
import { TextField } from '@/components/ui/form/fields';
import { FileInput } from '@/components/ui/form/file-input';
import { Button, buttonClass } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { LOGO_KIBIBYTES, LOGO_TOO_LARGE } from '@/lib/vendor/branding/limits';
import { accentsOf, fullHex, HEX_COLOR } from '@/lib/vendor/branding/palette';
import { BrandMark } from '@/components/shared/brand-mark';

const USUAL_COLOR = '#4b45d6';

interface Look {
  name: string;
  color?: string;
  logo_url?: string;
}

function dataUrlOf(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = (): void => resolve(String(reader.result));
    reader.onerror = (): void => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

function Preview({ name, color = USUAL_COLOR, logo_url }: Look): ReactNode {
  const accent = `light-dark(${accentsOf(color, 'light').accent}, ${accentsOf(color, 'dark').accent})`;
  return (
    <figure
      aria-label="Preview"
      style={{ '--color-accent': accent } as CSSProperties}
      className="flex min-h-16 items-center justify-between gap-3 rounded-md border border-t-3 border-t-accent bg-canvas px-4"
    >
      <BrandMark name={name} logo={logo_url} />
      <span aria-hidden className={buttonClass({ variant: 'primary' })}>
        Sign in
      </span>
    </figure>
  );
}

export function BrandingFields({ saved }: { saved: Look }): ReactNode {
  const [name, setName] = useState(saved.name);
  const [typed, setTyped] = useState(saved.color ?? '');
  /** A data URL, or empty to remove the logo. Until there is one, the form leaves the logo alone. */
  const [logo, setLogo] = useState<string>();
  const [fault, setFault] = useState<string>();
  const chooser = useRef<HTMLInputElement>(null);
  const color = HEX_COLOR.test(typed.trim()) ? fullHex(typed.trim()) : undefined;
  const shown = logo ?? saved.logo_url;

  async function choose({ target }: ChangeEvent<HTMLInputElement>): Promise<void> {
    const file = target.files?.[0];
    if (!file) return;
    const problem =
      (file.size === 0 && 'It is empty.') || (file.size > LOGO_KIBIBYTES * 1024 && LOGO_TOO_LARGE);
    setFault(problem ? `${file.name} cannot be the logo. ${problem}` : undefined);
    if (problem) target.value = '';
    else setLogo(await dataUrlOf(file));
  }

  function remove(): void {
    setLogo('');
    if (!chooser.current) return;
    chooser.current.value = '';
    chooser.current.focus();
  }

  return (
    <>
      <Preview name={name} color={color} logo_url={shown} />
      <TextField
        name="name"
        label="Name"
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
      <Field
        name="color"
        label="Colour"
        hint="It is darkened or lightened where text would be hard to read."
      >
        {(control) => (
          <div className="flex max-w-56 gap-2">
            <input
              type="color"
              aria-label="Pick a colour"
              value={color ?? USUAL_COLOR}
              onChange={({ target }) => setTyped(target.value)}
              className="size-9 shrink-0 cursor-pointer rounded-md border border-line-strong p-0.5"
            />
            <input
              {...control}
              name="color"
              autoComplete="off"
              placeholder={USUAL_COLOR}
              value={typed}
              onChange={({ target }) => setTyped(target.value)}
              className="control font-mono"
            />
          </div>
        )}
      </Field>
      <Field
        name="logo"
        label="Logo"
        hint={`PNG, JPEG, GIF, WebP or SVG, up to ${LOGO_KIBIBYTES} KiB. It is shown on white. Mail shows only the first three kinds.`}
      >
        {(control) => (
          <div className="flex flex-wrap items-center gap-2">
            <FileInput
              {...control}
              ref={chooser}
              accept="image/png,image/jpeg,image/gif,image/webp,image/svg+xml"
              onChange={choose}
            />
            {shown && (
              <Button small onClick={remove}>
                Remove logo
              </Button>
            )}
            {logo !== undefined && <input type="hidden" name="logo" value={logo} />}
          </div>
        )}
      </Field>
      {fault && (
        <Notice tone="bad" role="alert">
          {fault}
        </Notice>
      )}
    </>
  );
}
