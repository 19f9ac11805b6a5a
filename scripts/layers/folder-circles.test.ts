import { expect, test } from 'vitest';
import { findFolderCircles } from './folder-circles.mjs';

const imports = (...pairs: string[]) =>
  pairs.map((pair) => pair.split(' > ')).map(([from, to]) => ({ from, to }));

test('finds a circle of folders in which no file takes part twice', () => {
  const circle = imports(
    'lib/x/a/one.ts > lib/x/b/deep/two.ts',
    'lib/x/b/three.ts > lib/x/c/four.ts',
    'lib/x/c/five.ts > lib/x/a/deep/six.ts',
  );
  expect(findFolderCircles([...imports('lib/x/d/a.ts > lib/x/a/one.ts'), ...circle])).toEqual([
    circle,
  ]);
});

test('lets two ways lead to one folder, and a folder use its own subfolders', () => {
  const fine = imports(
    'lib/a/one.ts > lib/b/two.ts',
    'lib/a/one.ts > lib/c/three.ts',
    'lib/b/two.ts > lib/c/three.ts',
    'lib/c/three.ts > lib/c/part/four.ts',
    'lib/c/part/four.ts > lib/c/five.ts',
  );
  expect(findFolderCircles(fine)).toEqual([]);
});
