import * as three from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { ReviewScene, ReviewShape } from '../api/types';

const up = new three.Vector3(0, 0, 1);
const turnPerKey = Math.PI / 24;
/** How near a click must be to a vertex, in pixels, to select it. */
const reach = 10;
/** A cloud's points lie close together, so the click must be on the one meant. */
const pickReach = 4;

type Drawn =
  | three.Mesh<three.BufferGeometry, three.Material>
  | three.LineSegments<three.BufferGeometry, three.Material>
  | three.Points<three.BufferGeometry, three.Material>;

/** Shows a scene on a canvas, and draws only when something has moved. */
export class Viewer {
  readonly #renderer: three.WebGLRenderer;
  readonly #world = new three.Scene();
  readonly #camera = new three.PerspectiveCamera(30);
  readonly #controls: OrbitControls;
  readonly #resizing = new ResizeObserver(() => this.#resize());
  #shapes: ReviewShape[] = [];
  #drawn: Drawn[] = [];
  #framed = new three.Sphere();

  constructor(
    readonly canvas: HTMLCanvasElement,
    readonly onselect: (ref: string) => void,
    /** Is given the x, y and z of a pickable shape's vertex, with spaces between. */
    readonly onpick: (place: string) => void,
  ) {
    this.#renderer = new three.WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.#camera.up.copy(up);
    const lamp = new three.DirectionalLight(0xffffff, 1.1);
    lamp.position.set(-0.4, 0.6, 1);
    this.#camera.add(lamp, lamp.target);
    this.#world.add(this.#camera, new three.AmbientLight(0xffffff, 1.9));
    this.#controls = new OrbitControls(this.#camera, canvas);
    this.#controls.addEventListener('change', () => this.#draw());
    this.#resizing.observe(canvas);
    canvas.onkeydown = (event) => this.#key(event);
    canvas.onpointerdown = (down) => {
      canvas.onpointerup = (release) => {
        if (Math.hypot(release.x - down.x, release.y - down.y) < 3 && release.button === 0) this.#pick(release);
      };
    };
  }

  show(scene: ReviewScene): void {
    this.#clear();
    this.#shapes = scene.shapes;
    this.#drawn = scene.shapes.map(build);
    const bounds = new three.Box3();
    for (const object of this.#drawn) {
      this.#world.add(object);
      bounds.expandByObject(object);
    }
    this.#frame(bounds.getBoundingSphere(new three.Sphere()));
    this.#draw();
  }

  dispose(): void {
    this.#clear();
    this.#resizing.disconnect();
    this.#controls.dispose();
    this.#renderer.dispose();
    this.#renderer.forceContextLoss(); // a page may hold only a few contexts
  }

  #clear(): void {
    for (const object of this.#drawn) {
      object.removeFromParent();
      object.geometry.dispose();
      object.material.dispose();
    }
  }

  /** Aims the camera at a new scene. It stays as the user left it if the scene is much the same. */
  #frame(sphere: three.Sphere): void {
    const { center, radius } = sphere;
    if (center.distanceTo(this.#framed.center) + Math.abs(radius - this.#framed.radius) < radius / 4) return;
    this.#framed = sphere;
    this.#camera.near = radius / 50;
    this.#camera.far = radius * 50;
    this.#camera.position.copy(center).addScaledVector(new three.Vector3(0.5, -0.77, 0.4), radius * 3.4);
    this.#controls.target.copy(center);
    this.#controls.update();
  }

  #resize(): void {
    const { clientWidth, clientHeight } = this.canvas;
    this.#renderer.setPixelRatio(devicePixelRatio);
    this.#renderer.setSize(clientWidth, clientHeight, false);
    this.#camera.aspect = clientWidth / clientHeight;
    this.#draw();
  }

  #draw(): void {
    this.#camera.updateProjectionMatrix();
    this.#renderer.render(this.#world, this.#camera);
  }

  #key(event: KeyboardEvent): void {
    const offset = this.#camera.position.clone().sub(this.#controls.target);
    const across = offset.clone().cross(up).normalize();
    const moves: Record<string, () => void> = {
      ArrowLeft: () => offset.applyAxisAngle(up, turnPerKey),
      ArrowRight: () => offset.applyAxisAngle(up, -turnPerKey),
      ArrowUp: () => offset.applyAxisAngle(across, turnPerKey),
      ArrowDown: () => offset.applyAxisAngle(across, -turnPerKey),
      '+': () => offset.multiplyScalar(0.85),
      '-': () => offset.divideScalar(0.85),
    };
    const move = moves[event.key];
    if (!move) return;
    event.preventDefault();
    move();
    this.#camera.position.copy(this.#controls.target).add(offset);
    this.#controls.update();
  }

  /** Selects the vertex nearest the camera among those under the pointer. */
  #pick({ offsetX, offsetY }: PointerEvent): void {
    const { clientWidth, clientHeight } = this.canvas;
    const vertex = new three.Vector3();
    let nearest = { depth: Infinity, ref: '', place: '' };
    for (const { refs, positions, pickable } of this.#shapes) {
      for (let i = 0; i < (pickable ? positions.length / 3 : (refs?.length ?? 0)); i++) {
        const ref = refs?.[i] ?? '';
        const { x, y, z: depth } = vertex.fromArray(positions, 3 * i).project(this.#camera);
        const away = Math.hypot(((x + 1) / 2) * clientWidth - offsetX, ((1 - y) / 2) * clientHeight - offsetY);
        if (away < (ref ? reach : pickable ? pickReach : 0) && depth < nearest.depth) {
          nearest = { depth, ref, place: positions.slice(3 * i, 3 * i + 3).join(' ') };
        }
      }
    }
    if (nearest.ref) this.onselect(nearest.ref);
    else if (nearest.place) this.onpick(nearest.place);
  }
}

function build({ primitive, positions, indices, colours, transparency = 0 }: ReviewShape): Drawn {
  const geometry = new three.BufferGeometry().setAttribute('position', new three.Float32BufferAttribute(positions, 3));
  if (indices) geometry.setIndex(indices);
  const vertexColors = colours.length > 1;
  if (vertexColors) {
    const colour = new three.Color();
    const parts = colours.flatMap((hex) => colour.set(hex).toArray());
    geometry.setAttribute('color', new three.Float32BufferAttribute(parts, 3));
  }
  const look = {
    vertexColors,
    color: vertexColors ? 0xffffff : (colours[0] ?? 0),
    transparent: transparency > 0,
    opacity: 1 - transparency,
    depthWrite: transparency === 0,
  };
  if (primitive === 'lines') return new three.LineSegments(geometry, new three.LineBasicMaterial(look));
  if (primitive === 'points') {
    const size = positions.length > 6000 ? 2 : 5;
    return new three.Points(geometry, new three.PointsMaterial({ ...look, size, sizeAttenuation: false }));
  }
  geometry.computeVertexNormals();
  // The offset lets lines that lie on a surface show through it.
  const surface = { side: three.DoubleSide, polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
  return new three.Mesh(geometry, new three.MeshLambertMaterial({ ...look, ...surface }));
}
