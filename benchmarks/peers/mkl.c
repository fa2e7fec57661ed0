/* Intel MKL's normal numbers, alone and followed by the recurrences of handwritten.c. */
#include <mkl_vsl.h>
#include <time.h>

static VSLStreamStatePtr stream;

#define DRAW_NOISE() vdRngGaussian(method, stream, SAMPLES, v, 0, 1)
#define NOISE(n) v[n]

static int method;

#include "handwritten.c"

void white(void) { DRAW_NOISE(); }

static void choose(int choice) {
  static const int generators[] = {VSL_BRNG_SFMT19937, VSL_BRNG_MT19937, VSL_BRNG_MCG31, VSL_BRNG_PHILOX4X32X10, VSL_BRNG_ARS5};
  if (stream) vslDeleteStream(&stream);
  vslNewStream(&stream, generators[choice / 2], 2026);
  method = choice % 2 ? VSL_RNG_METHOD_GAUSSIAN_BOXMULLER2 : VSL_RNG_METHOD_GAUSSIAN_ICDF;
}

static double seconds(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Of five generators and two methods, by the quickest of many calls. */
void choose_fastest(void) {
  double least = 1;
  int best = 0;
  for (int choice = 0; choice < 10; choice++) {
    choose(choice);
    for (int call = 0; call < 2000; call++) {
      const double start = seconds();
      white();
      const double time = seconds() - start;
      if (time < least) least = time, best = choice;
    }
  }
  choose(best);
}
