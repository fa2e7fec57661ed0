/* What an expert would write in C for each workload: xoshiro256++, a ziggurat of 256 layers, the structure of the
   kernel used, and the constants known to the compiler.

   The benchmark builds it as a library with -O3 -march=native -ffast-math, calls prepare, and times the other functions. */
#include <math.h>
#include <stdint.h>
#include <string.h>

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

/* The workloads. Each writes v[0] to v[SAMPLES - 1], and finds its history before them. mkl.c gives them other noise. */

#ifndef NOISE
#define DRAW_NOISE()
#define NOISE(n) gaussian()
#endif

static double storage[DEEPEST + SAMPLES] __attribute__((aligned(64))), taps[DEEPEST] __attribute__((aligned(64)));
static double *const v = storage + DEEPEST;

static inline void slide(int depth) { memmove(v - depth, v + SAMPLES - depth, depth * sizeof *v); }

void delta(void) {
  DRAW_NOISE();
  double value = v[-1];
  for (int n = 0; n < SAMPLES; n++) {
    value += 0.158 * NOISE(n) - 0.025 * v[n - 41];
    v[n] = value;
  }
  slide(41);
}

static inline void run_step(int steps) {
  double value = v[-1], window = 0;
  for (int lag = 2; lag <= 40; lag++) window += v[-lag];
  for (int n = 0; n < steps; n++) {
    value += 0.158 * NOISE(n) - 0.0025 * window;
    v[n] = value;
    window += v[n - 1] - v[n - 40];
  }
}

void step(void) {
  DRAW_NOISE();
  run_step(SAMPLES);
  slide(40);
}

static double fading_memory;

void exponential(void) {
  DRAW_NOISE();
  double value = v[-1], memory = fading_memory;
  for (int n = 0; n < SAMPLES; n++) {
    const double before = value;
    value = 0.8 * before - 0.1 * memory + 0.3 * NOISE(n);
    memory = 0.976 * memory + 0.074 * before;
    v[n] = value;
  }
  fading_memory = memory;
  slide(1);
}

/* Two populations that each feel the other after a delay, frame by frame. */
void pair(void) {
  DRAW_NOISE();
  double first = v[-2], second = v[-1];
  for (int n = 0; n < SAMPLES; n += 2) {
    first = 0.951 * first + (0.218 * NOISE(n) - 0.0246 * v[n + 1 - 2 * 10] - 0.0242 * v[n + 1 - 2 * 11]);
    second = 0.951 * second + (0.109 * NOISE(n + 1) + 0.0246 * v[n - 2 * 30] + 0.0242 * v[n - 2 * 31]);
    v[n] = first;
    v[n + 1] = second;
  }
  slide(62);
}

/* The taps run oldest first. A vector load of values just stored would stall, so the last eight are read singly. */
static inline __attribute__((always_inline)) void fill_table(const int depth) {
  DRAW_NOISE();
  for (int n = 0; n < SAMPLES; n++) v[n] = NOISE(n);
  for (int n = 0; n < SAMPLES; n++) {
    double older = 0, newer = 0;
    for (int k = 0; k < depth - 8; k++) older += taps[k] * v[n - depth + k];
    for (int k = depth - 8; k < depth; k++) newer += taps[k] * ((const volatile double *)v)[n - depth + k];
    v[n] += older + newer;
  }
  slide(depth);
}

void table16(void) { fill_table(16); }
void table200(void) { fill_table(200); }
void table4096(void) { fill_table(4096); }

/* Short paths. Each has a stream of its own and a stationary start, and gives the product of its ends. */

#define PATHS 256
#define LONGEST 252

/* Stands for a Cholesky factor, column by column. Its numbers do not change the time. */
static double factor[LONGEST][256] __attribute__((aligned(64)));

static inline uint64_t split_mix(uint64_t x) {
  x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9;
  x = (x ^ x >> 27) * 0x94D049BB133111EB;
  return x ^ x >> 31;
}

static inline void start_stream(uint64_t path) {
  const uint64_t golden = 0x9E3779B97F4A7C15, key = split_mix(path + golden);
  rng.a = split_mix(key + golden);
  rng.b = split_mix(key + 2 * golden);
  rng.c = split_mix(key + 3 * golden);
  rng.d = split_mix(key + 4 * golden);
}

/* Four vectors of sums stay in registers while the columns that reach them go by. */
static inline __attribute__((always_inline)) void draw_by_factor(double *values, const int count) {
  double normals[LONGEST];
  for (int j = 0; j < count; j++) normals[j] = gaussian();
  for (int first = 0; first < count; first += 16) {
    double sums[16] = {0};
    for (int j = 0; j < first + 16 && j < count; j++)
      for (int i = 0; i < 16; i++) sums[i] += normals[j] * factor[j][first + i];
    memcpy(values + first, sums, sizeof sums);
  }
}

double damped_paths(int steps) {
  double total = 0;
  for (int path = 0; path < PATHS; path++) {
    start_stream(path);
    double value = 0.707 * gaussian();
    for (int n = 0; n < steps; n++) v[n] = value = 0.905 * value + 0.301 * gaussian();
    total += v[0] * v[steps - 1];
  }
  return total;
}

double step_paths(int steps) {
  double total = 0;
  for (int path = 0; path < PATHS; path++) {
    start_stream(path);
    draw_by_factor(v - 40, 40);
    run_step(steps);
    total += v[0] * v[steps - 1];
  }
  return total;
}

double fractional_paths(int steps) {
  double total = 0;
  for (int path = 0; path < PATHS; path++) {
    start_stream(path);
    draw_by_factor(v, LONGEST);
    total += v[0] * v[steps - 1];
  }
  return total;
}

void prepare(void) {
  build_ziggurat();
  for (int k = 0; k < DEEPEST; k++) taps[k] = 2e-4 * open_unit();
  for (int j = 0; j < LONGEST; j++)
    for (int i = j; i < LONGEST; i++) factor[j][i] = 0.1 * open_unit();
}
