// The same light as in src/present/picture/canvas.rs, which explains it.
const vec3 LAMP = vec3(-0.33, 0.62, 0.71);
const vec3 MAIN_HIGHLIGHT = vec3(-0.25, 0.36, 0.9);
const vec3 SIDE_HIGHLIGHT = vec3(0.66, 0.1, 0.74);
const float SHEEN = 0.14;
const float HATCH_LINES = 36.0;
const float HATCH_COVER = 0.16;
const float HATCH_SHADE = 0.45;

uniform float opacity;
uniform float polish;
uniform float is_cut;
in vec2 place;
in vec3 seen_normal;
in vec3 base;
layout (location = 0) out vec4 outColor;

float highlight(vec3 normal, vec3 direction) {
    return pow(max(dot(normal, direction), 0.0), 28.0);
}

void main() {
    vec3 facing = normalize(seen_normal) * (seen_normal.z < 0.0 ? -1.0 : 1.0);
    vec3 normal = normalize(facing + vec3(SHEEN * place, 0.0));
    float diffuse = 0.53 + 0.36 * max(dot(normal, LAMP), 0.0) + 0.2 * normal.z;
    float mirrored = clamp(5.0 * normal.y * normal.z + 0.5, -1.0, 1.0);
    float gloss = 0.2 * highlight(normal, MAIN_HIGHLIGHT) + 0.26 * highlight(normal, SIDE_HIGHLIGHT);
    vec3 lit = base * (diffuse + 0.1 * polish * mirrored) + polish * gloss;

    float across = (place.x - place.y) * HATCH_LINES;
    float from_line = abs(fract(across) - 0.5) - HATCH_COVER / 2.0;
    vec3 hatched = base * mix(HATCH_SHADE, 1.0, clamp(0.5 + from_line / fwidth(across), 0.0, 1.0));

    float density = opacity + (1.0 - opacity) * 0.55 * pow(max(1.0 - facing.z, 0.0), 3.0);
    outColor = vec4(mix(lit, hatched, is_cut), density);
}
