uniform vec3 to_box;
in vec3 position;

void main() {
    gl_Position = vec4(position * to_box, 1.0);
}
