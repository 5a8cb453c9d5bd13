import { HIGHEST, HORIZON, LOWEST, place } from './flight.mjs'

const COLOURS = { star: '#ffd479', rock: '#f0708c' }
const OUTLINES = {
  star: Array.from({ length: 10 }, (_, corner) => (corner % 2 ? 0.014 : 0.032)),
  rock: [0.042, 0.034, 0.045, 0.038, 0.043, 0.03, 0.04],
}
const SKY = Array.from({ length: 160 }, () => ({
  ...place({ angle: Math.random(), radius: Math.sqrt(Math.random()) * 2 }),
  size: Math.random() * 0.004 + 0.001,
}))

const canvas = document.querySelector('canvas')
const pen = canvas.getContext('2d')

function circle({ x, y }, radius, style, alpha = 1, paint = 'fill') {
  Object.assign(pen, { fillStyle: style, strokeStyle: style, globalAlpha: alpha })
  pen.beginPath()
  pen.arc(x, y, radius, 0, 2 * Math.PI)
  pen[paint]()
}

/** The corners lie evenly around the centre, at these distances. */
function polygon(centre, turn, radii, colour, alpha = 1) {
  circle(centre, radii[0] * 1.5, colour, alpha * 0.1)
  pen.globalAlpha = alpha
  pen.beginPath()
  for (const [corner, radius] of radii.entries()) {
    const { x, y } = place({ angle: turn + corner / radii.length, radius })
    pen.lineTo(centre.x + x, centre.y + y)
  }
  pen.fill()
}

function drawPlanet() {
  const centre = { x: 0, y: 0 }
  const air = pen.createRadialGradient(0, 0, 0.26, 0, 0, 0.39)
  air.addColorStop(0, '#59c8ff66')
  air.addColorStop(1, '#59c8ff00')
  circle(centre, 0.39, air)
  const ground = pen.createRadialGradient(-0.11, -0.12, 0.01, -0.03, -0.03, 0.33)
  for (const [at, colour] of ['#a6f3e4', '#3f9be0', '#27277a'].entries())
    ground.addColorStop(at / 2, colour)
  circle(centre, 0.27, ground)
  for (const [x, y, radius] of [
    [0.08, -0.1, 0.05],
    [-0.1, 0.07, 0.07],
    [0.1, 0.12, 0.03],
  ])
    circle({ x, y }, radius, '#1b1d63', 0.16)
  pen.lineWidth = 0.003
  for (const radius of [LOWEST, (LOWEST + HIGHEST) / 2, HIGHEST])
    circle(centre, radius, '#9aa0cf', 0.18, 'stroke')
}

export function draw(flight) {
  // Setting the size also clears it.
  const width = (canvas.width = canvas.clientWidth * devicePixelRatio)
  const height = (canvas.height = canvas.clientHeight * devicePixelRatio)
  const scale = Math.min(width, height) * 0.45
  pen.setTransform(scale, 0, 0, scale, width / 2, height * 0.48)
  for (const star of SKY) circle(star, star.size, '#cfd4ff', 0.55)
  drawPlanet()
  for (const thing of flight.things) {
    const ahead = thing.angle - flight.angle
    const alpha = Math.min(1, (HORIZON - ahead) * 6, (ahead + 0.1) * 10)
    if (alpha > 0)
      polygon(place(thing), ahead * 2, OUTLINES[thing.kind], COLOURS[thing.kind], alpha)
  }
  for (const [age, point] of flight.trail.entries())
    circle(point, 0.018 * (1 - age / 75), '#6fe3ff', 0.35 - age / 220)
  for (const spark of flight.sparks) circle(spark, 0.007, COLOURS[spark.kind], spark.life)
  polygon(
    place(flight),
    flight.angle + 0.25 - flight.climb * 0.15,
    [0.055, 0.018, 0.042, 0.012, 0.042, 0.018],
    '#ffffff',
  )
}
