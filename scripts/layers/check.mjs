// `npm run layers`. Imports of types and dynamic imports count like any other.
import { cruise } from 'dependency-cruiser';
import { findFolderCircles } from './folder-circles.mjs';
import { LAYERS } from './layers.mjs';

/** @type {(folders: string[]) => string} */
const within = (folders) => `^(${folders.join('|')})/`;

/** @type {import('dependency-cruiser').IForbiddenRuleType[]} */
const forbidden = [
  { name: 'files import one another', from: {}, to: { circular: true } },
  {
    name: 'the file is in no layer',
    from: { path: '^(lib|components)/', pathNot: within(LAYERS.flat()) },
    to: {},
  },
  ...LAYERS.flatMap((layer, depth) =>
    layer.map((folder) => ({
      name: `${folder} may import only the layers below it`,
      from: { path: within([folder]) },
      to: { path: within(LAYERS.slice(0, depth + 1).flat()), pathNot: within([folder]) },
    })),
  ),
];

const { output } = await cruise(
  ['scripts', 'bench', 'app', 'server', 'components', 'lib', 'sdk/src'],
  {
    validate: true,
    ruleSet: { forbidden },
    exclude: { path: 'node_modules|^lib/platform/generated/|\\.test\\.' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
  { tsConfig: 'tsconfig.json' },
);
const { modules, summary } = /** @type {import('dependency-cruiser').ICruiseResult} */ (output);

const imports = modules.flatMap(({ source, dependencies }) =>
  dependencies.map(({ resolved }) => ({ from: source, to: resolved })),
);
/** @type {(edge: { from: string, to: string }) => string} */
const describe = ({ from, to }) => `\n  ${from} → ${to}`;
const faults = [
  // Were our own aliases not followed, every other check would pass.
  ...imports
    .filter(({ to }) => /^@(\/|licet\/)/.test(to))
    .map((edge) => `unresolved:${describe(edge)}`),
  ...summary.violations.map((violation) => `${violation.rule.name}:${describe(violation)}`),
  ...findFolderCircles(imports).map(
    (circle) => `folders import one another:${circle.map(describe).join('')}`,
  ),
];

console.log(faults.join('\n') || `${modules.length} modules keep to their layers.`);
process.exitCode = faults.length > 0 ? 1 : 0;
