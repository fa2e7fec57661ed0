/* What an expert would write in C for each workload: xoshiro256++, a ziggurat of 256 layers, the structure of the
   kernel used, and the constants known to the compiler.

   gcc -O3 -march=native -ffast-math handwritten.c -lm
   ./a.out WORKLOAD      prints nanoseconds a sample */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#define SAMPLES 4096
#define DEEPEST 4096
#define LAYERS 256

/* Random bits */

static struct { uint64_t a, b, c, d; } rng = {0x243F6A8885A308D3, 0x13198A2E03707344, 0xA4093822299F31D0, 0x082EFA98EC4E6C89};

static inline uint64_t rotate(uint64_t x, int by) { return x << by | x >> (64 - by); }

static inline uint64_t random_bits(void) {
  const uint64_t output = rotate(rng.a + rng.d, 23) + rng.a;
  const uint64_t shifted = rng.b << 17;
  rng.c ^= rng.a;
  rng.d ^= rng.b;
  rng.b ^= rng.c;
  rng.a ^= rng.d;
  rng.c ^= shifted;
  rng.d = rotate(rng.d, 45);
  return output;
}

static inline double open_unit(void) { return (double)(random_bits() >> 11 | 1) * 0x1p-53; }

/* Normal numbers, by the ziggurat of Marsaglia and Tsang (2000) */

static double width[LAYERS + 1], height[LAYERS + 1], scaled_width[LAYERS];

static void build_ziggurat(void) {
  const double tail_start = 3.6541528853610088, layer_area = 0.00492867323399;
  width[1] = tail_start;
  height[1] = exp(-0.5 * tail_start * tail_start);
  width[0] = layer_area / height[1];
  for (int layer = 1; layer < LAYERS - 1; layer++) {
    height[layer + 1] = height[layer] + layer_area / width[layer];
    width[layer + 1] = sqrt(-2 * log(height[layer + 1]));
  }
  height[LAYERS] = 1;
  for (int layer = 0; layer < LAYERS; layer++) scaled_width[layer] = width[layer] * 0x1p-52;
}

static inline double gaussian(void) {
  while (1) {
    const uint64_t word = random_bits();
    const int layer = word % LAYERS;
    const double x = (double)((int64_t)word >> 11) * scaled_width[layer];
    if (__builtin_expect(fabs(x) < width[layer + 1], 1)) return x;
    if (layer > 0) {
      if (height[layer] + open_unit() * (height[layer + 1] - height[layer]) < exp(-0.5 * x * x)) return x;
      continue;
    }
    while (1) {
      const double beyond = log(open_unit()) / -width[1];
      if (beyond * beyond <= -2 * log(open_unit())) return copysign(width[1] + beyond, x);
    }
  }
}

/* The workloads. Each writes v[0] to v[SAMPLES - 1], and finds its history before them. */

static double storage[DEEPEST + SAMPLES] __attribute__((aligned(64))), taps[DEEPEST] __attribute__((aligned(64)));
static double *const v = storage + DEEPEST;

static void fill_delta(void) {
  double value = v[-1];
  for (int n = 0; n < SAMPLES; n++) {
    value += 0.158 * gaussian() - 0.025 * v[n - 41];
    v[n] = value;
  }
}

static void fill_step(void) {
  double value = v[-1], window = 0;
  for (int lag = 2; lag <= 40; lag++) window += v[-lag];
  for (int n = 0; n < SAMPLES; n++) {
    value += 0.158 * gaussian() - 0.0025 * window;
    v[n] = value;
    window += v[n - 1] - v[n - 40];
  }
}

static double fading_memory;

static void fill_exponential(void) {
  double value = v[-1], memory = fading_memory;
  for (int n = 0; n < SAMPLES; n++) {
    const double before = value;
    value = 0.8 * before - 0.1 * memory + 0.3 * gaussian();
    memory = 0.976 * memory + 0.074 * before;
    v[n] = value;
  }
  fading_memory = memory;
}

/* Two populations that each feel the other after a delay, frame by frame. */
static void fill_pair(void) {
  double first = v[-2], second = v[-1];
  for (int n = 0; n < SAMPLES; n += 2) {
    first = 0.951 * first + (0.218 * gaussian() - 0.0246 * v[n + 1 - 2 * 10] - 0.0242 * v[n + 1 - 2 * 11]);
    second = 0.951 * second + (0.109 * gaussian() + 0.0246 * v[n - 2 * 30] + 0.0242 * v[n - 2 * 31]);
    v[n] = first;
    v[n + 1] = second;
  }
}

/* The taps run oldest first. A vector load of values just stored would stall, so the last eight are read singly. */
static inline __attribute__((always_inline)) void fill_table(const int depth) {
  for (int n = 0; n < SAMPLES; n++) v[n] = gaussian();
  for (int n = 0; n < SAMPLES; n++) {
    double older = 0, newer = 0;
    for (int k = 0; k < depth - 8; k++) older += taps[k] * v[n - depth + k];
    for (int k = depth - 8; k < depth; k++) newer += taps[k] * ((const volatile double *)v)[n - depth + k];
    v[n] += older + newer;
  }
}

static void fill_table16(void) { fill_table(16); }
static void fill_table200(void) { fill_table(200); }
static void fill_table4096(void) { fill_table(4096); }

/* Timing */

static const struct { const char *name; void (*fill)(void); int depth; } workloads[] = {
    {"delta", fill_delta, 41},     {"step", fill_step, 40},          {"exponential", fill_exponential, 1},
    {"table16", fill_table16, 16}, {"table200", fill_table200, 200}, {"table4096", fill_table4096, 4096},
    {"pair", fill_pair, 62},
};

static double seconds(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static double nanoseconds_a_sample(void (*fill)(void), int depth) {
  const double start = seconds();
  long fills = 0;
  do {
    fill();
    memmove(v - depth, v + SAMPLES - depth, depth * sizeof *v);
    fills++;
  } while (seconds() - start < 0.02);
  return (seconds() - start) * 1e9 / (double)(fills * SAMPLES);
}

int main(int count, char **arguments) {
  build_ziggurat();
  for (int k = 0; k < DEEPEST; k++) taps[k] = 2e-4 * open_unit();
  for (size_t i = 0; count == 2 && i < sizeof workloads / sizeof *workloads; i++) {
    if (strcmp(arguments[1], workloads[i].name) != 0) continue;
    nanoseconds_a_sample(workloads[i].fill, workloads[i].depth); /* to warm up */
    printf("%.3f\n", nanoseconds_a_sample(workloads[i].fill, workloads[i].depth));
    return fabs(v[0]) < 1e3 ? 0 : 1;
  }
  fprintf(stderr, "Name one workload.\n");
  return 2;
}
