import * as fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../../../test/scratch-folder';
import type { ContentItem, ContentMode } from '../../core/content-format';
import { compose } from './compose';
import { digestOf, type Mark } from './mark';
import { writeContent } from './write-content';

const item = (mode: ContentMode, text: string | Uint8Array, more: Partial<ContentItem> = {}) => ({
  id: `cont_${more.name ?? mode}`,
  name: mode as string,
  path: 'app.conf',
  mode,
  bytes: Buffer.from(text),
  ...more,
});

/** An app's folder, with `app.conf` in it if there is text for that. */
function app(text?: string | Uint8Array) {
  const folder = fs.realpathSync(scratchFolder());
  const file = join(folder, 'app.conf');
  if (text !== undefined) fs.writeFileSync(file, text);
  const read = () => fs.readFileSync(file, 'latin1');
  const apply = async (...items: ContentItem[]) => {
    await writeContent(items, folder);
    return read();
  };
  return { folder, file, read, apply, ledger: join(folder, '.licet-content.json') };
}

describe('modes', () => {
  test.each([
    ['replace', 'new'],
    ['append', 'own|new'],
    ['prepend', 'newown|'],
  ] as const)('%s, done twice, writes once', async (mode, expected) => {
    const { folder, file, read, ledger } = app('own|');
    const stamps = () => [file, ledger].map((path) => fs.statSync(path).ino);
    expect(await writeContent([item(mode, 'new')], folder)).toEqual([
      { path: file, changed: true },
    ]);
    const before = stamps();
    expect(await writeContent([item(mode, 'new')], folder)).toEqual([
      { path: file, changed: false },
    ]);
    expect([read(), stamps()]).toEqual([expected, before]);
    expect(fs.readdirSync(folder).sort()).toEqual(['.licet-content.json', 'app.conf']);
  });

  test('missing folders and files are made', async () => {
    const folder = join(scratchFolder(), 'new');
    await writeContent([item('append', 'x', { path: 'a/ü b/c.txt' })], folder);
    expect(fs.readFileSync(join(folder, 'a/ü b/c.txt'), 'utf8')).toBe('x');
  });

  test('the others go around the last replace, whatever their order', async () => {
    const { apply } = app('own');
    const items = [item('append', '>'), item('replace', 'basic', { name: 'basic' })];
    items.push(item('prepend', '<'), item('replace', 'pro'));
    expect([await apply(...items), await apply(...items)]).toEqual(['<pro>', '<pro>']);
  });
});

describe('an update', () => {
  test("takes the earlier piece's place, between lines that the user has added since", async () => {
    const { apply, file, read } = app('own\n');
    await apply(item('append', 'tail=1\n'), item('prepend', 'head=1\n'));
    fs.writeFileSync(file, `# first\n${read()}# last\n`);
    const updated = [item('append', 'tail=22\n'), item('prepend', 'head=22\n')];
    const expected = '# first\nhead=22\nown\ntail=22\n# last\n';
    expect([await apply(...updated), await apply(...updated)]).toEqual([expected, expected]);
  });

  test("leaves the user's own copy of the same line alone", async () => {
    const { apply, file, read } = app('debug=0\nown\n');
    await apply(item('append', 'debug=0\n'));
    fs.writeFileSync(file, `#\n${read()}`);
    expect(await apply(item('append', 'debug=1\n'))).toBe('#\ndebug=0\nown\ndebug=1\n');
  });

  test('is recognised after a rename, a new id, or a change of mode', async () => {
    const { apply } = app('own');
    await apply(item('append', '1'));
    expect(await apply(item('append', '2', { name: 'New', id: 'cont_append' }))).toBe('own2');
    expect(await apply(item('append', '3', { name: 'New', id: 'cont_again' }))).toBe('own3');
    expect(await apply(item('prepend', '4', { name: 'New', id: 'cont_again' }))).toBe('4own');
  });

  test.each([
    ['\n', '\r\n'],
    ['\r\n', '\n'],
  ])('is recognised after line endings went from %j to %j', async (before, after) => {
    const { apply, file, read } = app(`own${before}`);
    await apply(item('append', `a=1${before}b=1${before}`));
    fs.writeFileSync(file, read().replaceAll(before, after));
    expect(await apply(item('append', 'a=2'))).toBe(`own${after}a=2`);
  });

  test("leaves the file's byte-order mark at its start", async () => {
    const { apply, ledger } = app('\ufeffown');
    const items = [item('prepend', '1', { name: '1' }), item('prepend', '2')];
    expect(await apply(...items)).toBe('\xef\xbb\xbf21own');
    expect(await apply(...items)).toBe('\xef\xbb\xbf21own');
    fs.rmSync(ledger);
    expect(await apply(...items)).toBe('\xef\xbb\xbf21own');
  });

  test('is added again to a file that the app has reset', async () => {
    const { apply, file } = app('own');
    await apply(item('append', '+1'));
    fs.writeFileSync(file, 'fresh');
    expect(await apply(item('append', '+2'))).toBe('fresh+2');
  });

  test('fuzz: any bytes, updated any number of times, end as if written once', () => {
    // Two values only, so that pieces often look like each other and like the file.
    const bytes = fc.uint8Array({ minLength: 1, maxLength: 6, max: 1 });
    const modes = fc.array(fc.constantFrom<ContentMode>('append', 'prepend'), {
      minLength: 1,
      maxLength: 4,
    });
    const versions = fc.array(fc.array(bytes, { minLength: 4, maxLength: 4 }), { minLength: 1 });
    fc.assert(
      fc.property(bytes, modes, versions, (inner, modes, versions) => {
        const own = Buffer.from([255, ...inner, 255]);
        let state = { bytes: own as Buffer, marks: [] as Mark[] };
        for (const version of versions) {
          const items = modes.map((mode, at) => item(mode, version[at]!, { name: `${at}` }));
          const of = (mode: string) =>
            items.filter((one) => one.mode === mode).map((one) => one.bytes);
          state = compose(state.bytes, state.marks, items);
          expect(state.bytes).toEqual(
            Buffer.concat([...of('prepend').reverse(), own, ...of('append')]),
          );
          expect(compose(state.bytes, state.marks, items)).toEqual(state);
          expect(compose(state.bytes, [], items).bytes).toEqual(state.bytes);
        }
      }),
    );
  });

  test('finds a large binary piece that has moved', async () => {
    const { apply, file } = app(Buffer.from([0xff, 0, 0xfe]));
    const piece = Buffer.alloc(2 ** 20, Buffer.from([0, 0x80, 0x0d, 0x0a, 0xc3]));
    await apply(item('append', piece));
    fs.writeFileSync(file, Buffer.concat([Buffer.of(1), fs.readFileSync(file), Buffer.of(2)]));
    expect(await apply(item('append', Buffer.of(0x80)))).toBe('\x01\xff\0\xfe\x80\x02');
  });
});

describe('mishaps', () => {
  test.each(['', '{"a":', '[["app.conf",null]]', '[["app.conf",{"marks":[null]}]]'])(
    'a record that reads %j doubles nothing',
    async (text) => {
      const { apply, ledger } = app('own');
      const items = [item('append', 'a', { name: 'a' }), item('append', 'b'), item('prepend', 'c')];
      await apply(...items);
      fs.writeFileSync(ledger, text);
      expect(await apply(...items)).toBe('cownab');
    },
  );

  test.each(['own+1', 'own+22'])('a crash that left %s is made good', async (left) => {
    const { apply, file, ledger } = app('own');
    const marksAfter = async (text: string) => {
      await apply(item('append', text));
      return JSON.parse(fs.readFileSync(ledger, 'utf8'))[0][1].marks;
    };
    const marks = await marksAfter('+1');
    const pending = { marks: await marksAfter('+22'), sha256: digestOf(Buffer.from('own+22')) };
    fs.writeFileSync(ledger, JSON.stringify([['app.conf', { marks, pending }]]));
    fs.writeFileSync(file, left);
    expect(await apply(item('append', '+333'))).toBe('own+333');
  });

  test("writers at the same time lose nothing, and outlast a dead one's lock", async () => {
    const { apply, folder, read } = app('');
    fs.mkdirSync(join(folder, '.licet-content.lock'));
    fs.utimesSync(join(folder, '.licet-content.lock'), 0, 0);
    await apply();
    await Promise.all([...'abcabc'].map((name) => apply(item('append', name, { name }))));
    expect([...read()].sort().join('')).toBe('abc');
  });

  test('a reader that has the file open never sees it change', async () => {
    const { apply, file } = app('own');
    const reader = fs.openSync(file, 'r');
    await apply(item('append', 'new'));
    expect(fs.readFileSync(reader, 'utf8')).toBe('own');
    fs.closeSync(reader);
  });
});

describe('safety', () => {
  /** A folder beside a secret file, with links of every kind in it. */
  function maze() {
    const outer = fs.realpathSync(scratchFolder());
    const folder = join(outer, 'app');
    for (const made of ['app/real', 'app-twin'])
      fs.mkdirSync(join(outer, made), { recursive: true });
    fs.writeFileSync(join(outer, 'secret'), 'secret');
    fs.writeFileSync(join(folder, 'plain'), 'plain');
    const links = {
      up: '..',
      twin: '../app-twin',
      file: '../secret',
      dangling: '../made-by-link',
      loop: 'loop',
      inner: 'real',
      'real/back': '../up',
    };
    for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, join(folder, name));
    return { outer, folder };
  }

  test.each([
    ...['../secret', 'real/../../secret', '..\\secret', 'C:secret', 'a\0b', '', '.', 'real/'],
    ...['up/secret', 'up/new/file', 'twin/x', 'file', 'dangling', 'loop', 'inner/back/secret'],
    ...['real', 'plain/x', 'first/x', '.LICET-content.json', 'nul.txt', 'a:stream', 'dot.'],
  ])('%j is refused, and nothing is written', async (path) => {
    const { outer, folder } = maze();
    const listing = () => [outer, folder, join(outer, 'app-twin')].map((at) => fs.readdirSync(at));
    const before = listing();
    const items = [item('replace', 'x', { path: 'first' }), item('append', 'x', { path })];
    await expect(writeContent(items, folder)).rejects.toMatchObject({ code: 'PATH_REFUSED' });
    expect([listing(), fs.readFileSync(join(outer, 'secret'), 'utf8')]).toEqual([before, 'secret']);
  });

  test('an absolute path is refused, even one inside the folder', async () => {
    const { apply, file } = app();
    await expect(apply(item('replace', 'x', { path: file }))).rejects.toThrow(/relative path/);
  });

  test('a link that stays inside is followed, and so is the folder itself', async () => {
    const { outer, folder } = maze();
    fs.symlinkSync('app', join(outer, 'current'));
    const items = ['inner', 'real'].map((name) =>
      item('append', name, { name, path: `${name}/x` }),
    );
    await writeContent(items, join(outer, 'current'));
    expect(fs.readFileSync(join(folder, 'real/x'), 'utf8')).toBe('innerreal');
  });

  test('nothing becomes executable, and a private file stays private', async () => {
    const { apply, file } = app();
    const modeAfter = async (mode: ContentMode, before?: number) => {
      if (before) fs.chmodSync(file, before);
      await apply(item(mode, `#!/bin/sh\necho ${mode} ${before}\n`));
      return fs.statSync(file).mode & 0o7777;
    };
    expect((await modeAfter('replace')) & 0o111).toBe(0);
    expect(await modeAfter('replace', 0o4755)).toBe(0o644);
    expect(await modeAfter('append', 0o600)).toBe(0o600);
    expect(await modeAfter('append', 0o4775)).toBe(0o775);
  });
});
