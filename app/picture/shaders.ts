// The scene's matrix takes the frame to CSS pixels, so that widths and depths below are in pixels too.
const placing = /* glsl */ `
  uniform bool graph;
  uniform float floorHeight, shrink, cap;
  uniform vec2 rise, shade, bounds;
  attribute vec3 anchor;
  varying float share, height;

  vec3 pixelOf(vec4 point) {
    vec3 place = mix(point.xyz, anchor, shrink);
    if (graph) place.z = point.z > 0.5 ? rise.x * point.w + rise.y : floorHeight;
    if (cap != 0.0) place.z = cap < 0.0 ? bounds.x : bounds.y;
    return (modelViewMatrix * vec4(place, 1.0)).xyz;
  }
`;

// What lies past the bounds is left out of a surface, and drawn level as its `cap`: −1 for the lower, 1 for the upper.
const colouring = /* glsl */ `
  uniform sampler2D colourMap;
  uniform vec3 colour;
  uniform float byValue, opacity, cap;
  uniform vec2 bounds;
  varying float share, height;

  bool isCutOff() {
    return float(height > bounds.y) - float(height < bounds.x) != cap;
  }

  vec3 ownColour() {
    return mix(colour, texture2D(colourMap, vec2((0.5 + 255.0 * share) / 256.0, 0.5)).rgb, byValue);
  }
`;

export const surfaceShaders = {
  vertexShader: /* glsl */ `
    ${placing}
    attribute vec4 point;
    attribute vec3 slope;
    varying vec3 facing;
    varying vec2 pixel;

    void main() {
      height = rise.x * point.w + rise.y;
      vec3 place = pixelOf(point);
      share = shade.x * point.w + shade.y;
      facing = graph ? normalize(vec3((abs(cap) - 1.0) * rise.x * slope.xy, 1.0)) : slope;
      pixel = place.xy;
      gl_Position = projectionMatrix * vec4(place, 1.0);
    }
  `,
  fragmentShader: /* glsl */ `
    ${colouring}
    uniform vec3 toward, light, hatchColour;
    uniform float lit;
    uniform int pattern;
    uniform bool wall;
    varying vec3 facing;
    varying vec2 pixel;

    void main() {
      if (isCutOff()) discard;
      vec3 n = facing / max(length(facing), 1e-20);
      bool front = dot(n, toward) > 0.0;
      if (!front) n = -n;
      float diffuse = 0.66 + 0.38 * dot(n, light);
      float gloss = 0.09 * pow(max(dot(n, normalize(light + toward)), 0.0), 30.0);
      vec3 own = ownColour();
      own = mix(own, own * diffuse + gloss, lit);

      float hatch = 0.0;
      if (pattern == 1) hatch = 1.0 - smoothstep(0.6, 1.6, abs(mod(pixel.x + pixel.y, 13.0) - 6.5));
      if (pattern == 2) hatch = 1.0 - smoothstep(1.2, 2.0, length(mod(pixel, 9.0) - 4.5));
      // Of a near wall only the hatching is drawn, so that one looks into the domain.
      gl_FragColor = wall && front ? vec4(hatchColour, opacity * hatch) : vec4(mix(own, hatchColour, 0.5 * hatch), 1.0);
    }
  `,
};

/** `position` is a corner of one stroke: which end, how far aside, and (for an arrow) whether it is on the head. */
export const strokeShaders = {
  vertexShader: /* glsl */ `
    ${placing}
    uniform float width, aside, reach;
    uniform vec2 arrow;
    uniform vec3 toward;
    attribute vec4 start, end;
    attribute vec3 outward;
    varying float run;

    void main() {
      vec3 a = pixelOf(start), b = pixelOf(end);
      float span = distance(a.xy, b.xy);
      vec2 along = span > 1e-4 ? (b.xy - a.xy) / span : vec2(1.0, 0.0);
      float forward = (position.x - 0.5) * width * 0.6;
      float sideways = position.y * width * 0.5 + aside;
      if (arrow.x > 0.0) {
        float size = min(1.0, span / (1.6 * arrow.x));
        float margin = arrow.y * sqrt(size);
        bool tip = position.y == 0.0;
        forward = tip ? 2.5 * margin : -position.x * arrow.x * size - margin;
        if (!tip && position.x > 0.5 && position.z < 0.5) forward += margin;
        sideways = position.y * (position.z > 0.5 ? 0.42 * arrow.x * size + 1.6 * margin : 0.5 * width * size + margin);
      }
      vec3 place = mix(a, b, position.x) + vec3(forward * along + sideways * vec2(-along.y, along.x), reach);
      share = shade.x * mix(start.w, end.w, position.x) + shade.y;
      height = mix(start.z * (rise.x * start.w + rise.y), end.z * (rise.x * end.w + rise.y), position.x);
      // Measured from the same point in the same direction, dashes run on from one stroke to the next.
      run = dot(place.xy, along) * sign(dot(along, vec2(0.83, 0.56)));
      gl_Position = dot(outward, toward) > 0.0 ? vec4(2.0, 2.0, 2.0, 1.0) : projectionMatrix * vec4(place, 1.0);
    }
  `,
  fragmentShader: /* glsl */ `
    ${colouring}
    uniform vec2 dash;
    varying float run;

    void main() {
      if (isCutOff() || dash.y > 0.0 && mod(run, dash.x + dash.y) > dash.x) discard;
      gl_FragColor = vec4(ownColour(), opacity);
    }
  `,
};
