// The columns of `axes`, `scale` and `origin` are those of a `Projection`.
uniform mat3 axes;
uniform float scale;
uniform vec3 origin;
// From the view's coordinates to those of the clipping box.
uniform vec3 to_box;
in vec3 position;
in vec3 normal;
in vec3 colour;
out vec2 place;
out vec3 seen_normal;
out vec3 base;

void main() {
    vec3 seen = origin + scale * (position * axes);
    place = seen.xy;
    seen_normal = normal * axes;
    base = colour;
    gl_Position = vec4(seen * to_box, 1.0);
}
