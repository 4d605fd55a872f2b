/**
 * The value of Student's t that is as likely as a standard normal one, scaled so that 1 gives 1. Within 2% out
 * to the 99% interval, for 4 or more degrees of freedom.
 */
export function withStudentTails(normal: number, degreesOfFreedom: number): number {
  const rate = (degreesOfFreedom - 1.5) / (degreesOfFreedom - 1) ** 2;
  return Math.sign(normal) * Math.sqrt(Math.expm1(rate * normal * normal) / Math.expm1(rate));
}
