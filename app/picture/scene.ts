import {
  DataTexture,
  DoubleSide,
  LinearFilter,
  LinearSRGBColorSpace,
  Mesh,
  OrthographicCamera,
  Scene,
  ShaderMaterial,
  WebGLRenderer,
  type BufferGeometry,
} from 'three';
import type { Vector } from '../../engine/picture/picture';
import { colourOf, colourTable, mapSize } from './colours';
import { strokeGeometry, surfaceGeometry } from './geometries';
import { dot, type Layout } from './layout';
import { boundaryColour, boundaryStyles, pensOf, type Pen } from './pens';
import { strokeShaders, surfaceShaders } from './shaders';

/** One draw call. Its geometry is built anew only when `source` changes. */
interface Part {
  name: string;
  source: Float32Array;
  geometry: () => BufferGeometry;
  shaders: typeof surfaceShaders;
  depth: 'none' | 'test' | 'write';
  uniforms: Record<string, unknown>;
}

function strokePart(layout: Layout, pen: Pen): Part {
  const { name, strokes, width, byValue = 0, opacity = 1, dash = [0, 0], aside = 0, arrow = [0, 0], reach } = pen;
  const shrink = pen.anchors ? layout.shrink : 0;
  return {
    name,
    source: strokes,
    geometry: () => strokeGeometry(pen),
    shaders: strokeShaders,
    depth: reach === undefined ? 'none' : 'test',
    uniforms: { colour: colourOf(pen.colour), width, byValue, opacity, dash, aside, arrow, reach: reach ?? 0, shrink },
  };
}

function partsOf(layout: Layout): Part[] {
  const { picture, theme, flat, shrink } = layout;
  const { patches, anchors } = picture;
  const colour = colourOf(theme.panel);
  // A cut is left unlit, so that its colours are those of the bar.
  const lit = flat || (picture.dimension === 3 && picture.view.mode3d === 'plane') ? 0 : anchors ? 0.7 : 1;
  const field: Part = {
    name: 'patches',
    source: patches.points,
    geometry: () => surfaceGeometry(patches, anchors?.patches),
    shaders: surfaceShaders,
    depth: 'write',
    uniforms: { colour, hatchColour: colour, byValue: 1, opacity: 1, lit, pattern: 0, wall: false, shrink },
  };
  const walls = (picture.dimension === 3 ? picture.boundary : []).map(({ type, surface }): Part => {
    const [hatchColour, { pattern }] = [colourOf(boundaryColour(layout, type)), boundaryStyles[type]];
    return {
      name: `${type} wall`,
      source: surface.points,
      geometry: () => surfaceGeometry(surface),
      shaders: surfaceShaders,
      depth: 'none',
      uniforms: { colour, hatchColour, byValue: 0, opacity: 0.4, lit: 0.16, pattern, wall: true, shrink: 0 },
    };
  });
  const strokes = pensOf(layout).map((pen) => strokePart(layout, pen));
  const backdrop = strokes.filter(({ depth }) => depth === 'none');
  const caps = [-1, 1].filter((_, end) => !flat && picture.dimension === 2 && layout.isCut[end]);
  const withCaps = (part: Part): Part[] => [
    part,
    ...caps.map((cap) => ({ ...part, name: part.name + cap, uniforms: { ...part.uniforms, cap } })),
  ];
  const front = strokes.filter((part) => !backdrop.includes(part));
  return [
    ...walls,
    ...backdrop,
    ...withCaps(field),
    ...front.flatMap((part) => (part.name === 'outlines' ? withCaps(part) : part)),
  ];
}

/** Draws layouts on one canvas with three.js. */
export class PictureScene {
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly camera = new OrthographicCamera();
  private readonly colourMap = new DataTexture(colourTable('viridis'), mapSize, 1);
  private readonly meshes = new Map<string, { mesh: Mesh<BufferGeometry, ShaderMaterial>; source?: Float32Array }>();

  constructor(context: WebGL2RenderingContext) {
    this.renderer = new WebGLRenderer({ canvas: context.canvas, context });
    this.renderer.outputColorSpace = LinearSRGBColorSpace;
    this.renderer.sortObjects = false;
    this.scene.matrixAutoUpdate = false;
    this.colourMap.magFilter = this.colourMap.minFilter = LinearFilter;
    this.colourMap.needsUpdate = true;
  }

  /** What three.js holds on the graphics card. */
  get counts(): { geometries: number; textures: number; programs: number } {
    const { memory, programs } = this.renderer.info;
    return { geometries: memory.geometries, textures: memory.textures, programs: programs?.length ?? 0 };
  }

  render(layout: Layout, pixelRatio: number): void {
    const { renderer, scene, colourMap } = this;
    const { picture, right, up, toward, floor, rise, bounds, shade } = layout;
    this.aim(layout, pixelRatio);
    if (colourMap.image.data !== colourTable(layout.colours)) {
      colourMap.image.data = colourTable(layout.colours);
      colourMap.needsUpdate = true;
    }
    const light = [0, 1, 2].map((a) => dot([-0.42, 0.62, 0.66], [right[a], up[a], toward[a]]));
    const common = {
      graph: picture.dimension === 2,
      floorHeight: floor,
      rise,
      bounds,
      cap: 0,
      shade,
      toward,
      light,
      colourMap,
    };
    scene.clear();
    for (const part of partsOf(layout)) scene.add(this.meshOf(part, common));
    for (const entry of this.meshes.values()) {
      if (entry.mesh.parent || !entry.source) continue;
      entry.mesh.geometry.dispose();
      entry.mesh.geometry.attributes = {};
      entry.source = undefined;
    }
    renderer.setClearColor(colourOf(layout.theme.paper));
    renderer.render(scene, this.camera);
  }

  dispose(): void {
    for (const { mesh } of this.meshes.values()) {
      mesh.geometry.dispose();
      mesh.material.dispose();
    }
    this.colourMap.dispose();
    this.renderer.dispose();
    // A browser allows a page only a few contexts, and would not collect this one in time.
    if (!this.renderer.getContext().isContextLost()) this.renderer.forceContextLoss();
  }

  private aim({ width, height, scale, origin, right, up, toward }: Layout, pixelRatio: number): void {
    const { renderer, scene, camera } = this;
    const canvas = renderer.domElement;
    const [across, down] = [Math.round(width * pixelRatio), Math.round(height * pixelRatio)];
    if (canvas.width !== across || canvas.height !== down) renderer.setSize(across, down, false);
    Object.assign(camera, { left: 0, right: width, top: 0, bottom: height, near: -8 * scale, far: 8 * scale });
    camera.updateProjectionMatrix();
    const times = (factor: number, [x, y, z]: Vector): Vector => [factor * x, factor * y, factor * z];
    const [x, y, z] = [times(scale, right), times(-scale, up), times(scale, toward)];
    scene.matrix.set(...x, origin[0], ...y, origin[1], ...z, 0, 0, 0, 0, 1);
    scene.updateMatrixWorld(true);
    scene.matrixWorldNeedsUpdate = true;
  }

  private meshOf(part: Part, common: Record<string, unknown>): Mesh {
    let entry = this.meshes.get(part.name);
    if (!entry) {
      const material = new ShaderMaterial({ ...part.shaders, side: DoubleSide, transparent: true });
      Object.assign(material.defaultAttributeValues, { anchor: [0, 0, 0], outward: [0, 0, 0] });
      entry = { mesh: new Mesh(undefined, material) };
      entry.mesh.frustumCulled = false;
      this.meshes.set(part.name, entry);
    }
    const { mesh } = entry;
    if (entry.source !== part.source) {
      mesh.geometry.dispose();
      mesh.geometry = part.geometry();
      entry.source = part.source;
    }
    mesh.material.depthTest = part.depth !== 'none';
    mesh.material.depthWrite = part.depth === 'write';
    for (const [name, value] of Object.entries({ ...common, ...part.uniforms })) {
      mesh.material.uniforms[name] ??= { value };
      mesh.material.uniforms[name].value = value;
    }
    return mesh;
  }
}
