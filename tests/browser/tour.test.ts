// A short run of every view and tool in the browsers other than Chromium.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { panelNames } from '../../app/state/element';
import { toolNames } from '../../app/state/explore';
import { otherBrowsers } from './other-browsers.mjs';
import { linkTo } from './page-checks';
import { serveBuild } from './site.mjs';
import { Tourist, type Driver } from './tourist';

const squares = { mesh: { family: 'squares', n: 3 }, method: { name: 'stabilized', k: 1 } };
const withTool = (tool: string) => linkTo(squares, { explore: { tool }, view: { mode2d: 'flat' } });
const CUBE = `MeshVersionFormatted 2
Dimension 3
Vertices 8
0 0 0 0  1 0 0 0  1 1 0 0  0 1 0 0  0 0 1 0  1 0 1 0  1 1 1 0  0 1 1 0
Hexahedra 1
1 2 3 4 5 6 7 8 0
End`;

/** A new tool needs a visit here. */
const toolVisits: Record<(typeof toolNames)[number], (page: Tourist) => Promise<void>> = {
  async solution(page) {
    await page.sees('.katex');
    await page.sees('.plot .point');
    await page.sees('[aria-label="Errors and rates"] tbody tr:last-child', /(1\.9|2\.0)\d/);
    await page.seesPicture('.stage-picture');
  },
  async measure(page) {
    // The sine hill's source adds up to 8.
    await page.sees('table[aria-label=Fluxes] tfoot', /Sum\s*−8\s*−.*−8from the source$/s);
    await page.click('.picture-surface');
    await page.sees('.handle', /P1: u = \d/);
  },
  async edit(page) {
    await page.sees('tr', /^Cells9h/);
    await page.click('.vertices');
    await page.sees('tr', /^Cells12h/);
  },
  async adapt(page) {
    await page.press('Try the L-shape');
    await page.sees('tr', /^Effectivity.*\d/);
    for (const phase of ['.adapt-marked', '.adapt-children']) {
      await page.rests();
      await page.press('Step');
      await page.sees(phase);
    }
  },
  async compare(page) {
    await page.press('Pin');
    await page.sees('.compared-curves .plot .point');
    await page.seesPicture('figure[aria-label=Pinned]');
  },
  async sweep(page) {
    await page.sees('table[aria-label=Sweep] tbody tr:nth-child(3)');
  },
  async matrix(page) {
    // Nine cells with three unknowns each, and twelve inner edges with one.
    await page.sees('figure', /39 unknowns/);
  },
  async flux(page) {
    await page.sees('.explanation', /Every cell balances/);
  },
};

for (const browser of otherBrowsers) {
  describe.skipIf(!process.env.CI && !browser.isPresent())(`in ${browser.name}`, () => {
    let driver: Driver;
    let site: Awaited<ReturnType<typeof serveBuild>>;
    let page: Tourist;
    beforeAll(async () => {
      site = await serveBuild();
      driver = await browser.launch({ width: 1100, height: 800 });
      page = new Tourist(driver);
      await page.load(site.url + withTool('solution'));
    });
    afterAll(() => Promise.all([driver?.close(), site?.close()]));

    test.for(toolNames)('the tool %s', async (tool) => {
      await page.follow(withTool(tool));
      await page.sees('.bench-tools [aria-pressed=true]', new RegExp(tool, 'i'));
      await toolVisits[tool](page);
    });

    test('the solution is saved as VTU, and a link is shared', async () => {
      await page.follow(withTool('solution'));
      await page.press('Files');
      await page.press('Solution as VTU');
      expect(await page.saved('wg-solution.vtu')).toMatch(/<VTKFile[^]*<\/VTKFile>/);
      await page.press('Close');
      await page.press('Share');
      await page.sees('.qr-code');
    });

    test('a click on a cell opens it in the Element view', async () => {
      await page.follow(withTool('solution'));
      await page.click('.picture-surface');
      await page.sees('.element [aria-label^="Vertex 4 at"]');
    });

    test.for(panelNames)('the Element view’s panel %s', async (panel) => {
      await page.follow(linkTo(squares, { place: 'element', element: { panel } }));
      await page.sees('.element .panel[aria-busy=false][data-refused=false]', /\d/);
    });

    test('a dropped solid is solved and presented', async () => {
      await page.follow(linkTo({ ...squares, problem: { exact: 'x + 2y' } }));
      await page.drop('cube.mesh', CUBE);
      await page.sees('.messages', /Opened cube\.mesh/);
      await page.press('Present');
      await page.sees('.classroom-bar');
      await page.rests();
      await page.seesPicture('.stage-picture');
    });

    test('a plate with a round hole is meshed and measured', async () => {
      const domain = {
        outline: [
          [0, 0],
          [2, 0],
          [2, 1],
          [0, 1],
        ],
        holes: [{ centre: [1, 0.5], radius: 0.25 }],
      };
      const measure = [{ name: 'outflow', flux: 'right' }];
      await page.follow(linkTo({ mesh: { family: 'voronoi', n: 8, domain }, problem: { exact: '7x' }, measure }));
      await page.sees('tr', /^outflow\s*7$/);
    });

    test('heat plays to its end', async () => {
      const [study, measure] = [{ kind: 'heat', end: 2, steps: 1 }, [{ name: 'warmth', integral: 'u' }]];
      await page.follow(linkTo({ ...squares, problem: { exact: 't' }, study, measure }));
      await page.sees('tr', /^warmth/);
      await page.press('Play');
      await page.sees('tr', /^warmth\s*2$/);
    });

    test('a lesson computes its numbers', async () => {
      await page.follow(linkTo({}, { place: 'lessons', lesson: { id: 'two-triangles', step: 5 } }));
      await page.press('Step 6');
      await page.sees('.lesson-text tr', /0\.0417/);
    });

    test('a paper’s table is recomputed', async () => {
      await page.follow(linkTo({}, { place: 'papers', paper: { table: 'lowest-order-6.1' } }));
      await page.press('Recompute the table');
      await page.sees('td.ours', /6\.2075e−1/);
    });
  });
}
