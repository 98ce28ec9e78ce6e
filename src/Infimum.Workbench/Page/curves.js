// The common curves that the Fit tab offers. Each is an equation of y in x, with a shape on [0, 1] for its sketch.
const { exp, log, sin, cos } = Math;

export const curves = [
  { name: "Line", equation: "y = a + b*x", shape: x => x },
  { name: "Parabola", equation: "y = a + b*x + c*x^2", shape: x => (x - 0.4) ** 2 },
  { name: "Exponential", equation: "y = a*exp(k*x)", shape: x => exp(3 * x) },
  { name: "Decay to a level", equation: "y = a*exp(-k*x) + c", shape: x => exp(-5 * x) },
  { name: "Power law", equation: "y = a*x^p", shape: x => x ** 1.8 },
  { name: "Logarithm", equation: "y = a + b*ln(x)", shape: x => log(x + 0.08) },
  { name: "Saturation", equation: "y = V*x/(K + x)", shape: x => x / (0.1 + x) },
  { name: "Logistic", equation: "y = L/(1 + exp(-k*(x - m)))", shape: x => 1 / (1 + exp(6 - 12 * x)) },
  { name: "Peak", equation: "y = a*exp(-(x - m)^2/(2*s^2))", more: ["s >= 0"], shape: x => exp(-30 * (x - 0.5) ** 2) },
  { name: "Wave", equation: "y = a*sin(w*x) + b*cos(w*x) + c", more: ["w >= 0"], shape: x => sin(12 * x) },
  { name: "Damped wave", equation: "y = exp(-d*x)*(a*cos(w*x) + b*sin(w*x))", more: ["w >= 0"], shape: x => exp(-3 * x) * cos(18 * x) },
];

/** The curve as a model. A parameter that would be taken for one of these columns gets another name. */
export function modelOf({ name, equation, more = [] }, columnNames) {
  const taken = new Set(columnNames.flatMap(column => [column, column.split("/")[0]]).map(column => column.toLowerCase()));
  const free = word => taken.has(word.toLowerCase()) ? free(`${word}_fit`) : word;
  return [`# ${name}`, ...[equation, ...more].map(line => line.replace(/\b[a-wA-Z]\b/g, free))].join("\n");
}

export function sketch({ shape }) {
  const heights = Array.from({ length: 41 }, (_, index) => shape(index / 40));
  const [least, most] = [Math.min(...heights), Math.max(...heights)];
  const [picture, line] = ["svg", "polyline"].map(tag => document.createElementNS("http://www.w3.org/2000/svg", tag));
  picture.setAttribute("viewBox", "-1 -1 42 20");
  picture.ariaHidden = "true";
  line.setAttribute("points", heights.map((height, index) => `${index},${(18 * (most - height) / (most - least)).toFixed(1)}`).join(" "));
  picture.append(line);
  return picture;
}
