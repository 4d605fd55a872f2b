// Standard test functions with their published minima.
const { PI, sin, cos, exp, sqrt, abs } = Math;
const total = (x, term) => x.reduce((partial, value, i) => partial + term(value, i), 0);
const box = (size, low, high) => Array.from({ length: size }, () => [low, high]);

// Bounds are lopsided, so that no minimum lies in the middle of them or on a grid.
export const FUNCTIONS = {
  rosenbrock: {
    of: (x) => total(x.slice(1), (next, i) => 100 * (next - x[i] ** 2) ** 2 + (1 - x[i]) ** 2),
    bounds: box(3, -4.3, 9.1),
    least: 0,
  },
  rastrigin: { of: (x) => total(x, (a) => a * a + 10 - 10 * cos(2 * PI * a)), bounds: box(2, -3.7, 5.12), least: 0 },
  ackley: {
    of: ([a, b]) =>
      20 + Math.E - 20 * exp(-0.2 * sqrt((a * a + b * b) / 2)) - exp((cos(2 * PI * a) + cos(2 * PI * b)) / 2),
    bounds: box(2, -11.3, 17.9),
    least: 0,
  },
  branin: {
    of: ([a, b]) => (b - 5.1 * a * a / (4 * PI * PI) + 5 * a / PI - 6) ** 2 + 10 * (1 - 1 / (8 * PI)) * cos(a) + 10,
    bounds: [[-5, 10], [0, 15]],
    least: 0.397887,
  },
  camel: {
    of: ([a, b]) => (4 - 2.1 * a * a + a ** 4 / 3) * a * a + a * b + (4 * b * b - 4) * b * b,
    bounds: [[-3, 2.6], [-2, 1.7]],
    least: -1.031628,
  },
  styblinskiTang: {
    of: (x) => total(x, (a) => a ** 4 - 16 * a * a + 5 * a) / 2,
    bounds: box(4, -5, 5),
    least: -156.664663,
  },
  eggholder: {
    of: ([a, b]) => -(b + 47) * sin(sqrt(abs(a / 2 + b + 47))) - a * sin(sqrt(abs(a - b - 47))),
    bounds: box(2, -512, 512),
    least: -959.640663,
  },
};

export const functionNamed = (name) => FUNCTIONS[name].of;
