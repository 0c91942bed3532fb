uniform vec3 lamp;
uniform vec3 eye;
uniform float opacity;
uniform float lit;
uniform vec4 section;
in vec3 pos;
in vec3 nor;
in vec4 col;
layout (location = 0) out vec4 outColor;

void main() {
    if (dot(section, vec4(pos, 1.0)) > 0.0) discard;
    vec3 n = normalize(nor);
    float facing = dot(n, eye);
    n *= facing < 0.0 ? -1.0 : 1.0;
    float shade = 0.3 + 0.55 * max(dot(n, lamp), 0.0) + 0.22 * abs(facing);
    float gloss = 0.2 * pow(max(dot(n, normalize(lamp + eye)), 0.0), 48.0);
    vec3 base = pow(col.rgb, vec3(1.0 / 2.2));
    // The inside that is seen through the cut is flat and hatched, and so passes for its face.
    if (facing < -0.05 && opacity == 1.0 && section != vec4(0.0)) {
        bool is_hatch = mod(gl_FragCoord.x - gl_FragCoord.y, 9.0) < 1.5;
        base = is_hatch ? vec3(0.25, 0.3, 0.38) : vec3(0.86, 0.88, 0.9);
        shade = 1.0;
        gloss = 0.0;
    }
    // A see-through body is denser at its outline, as glass is, which keeps its shape readable.
    float alpha = opacity + (1.0 - opacity) * 0.55 * pow(1.0 - abs(facing), 3.0);
    outColor = vec4(mix(base, base * shade + gloss, lit), alpha);
}
