/* Choosing vector instructions at run time. */
#pragma once

#include "aus-base.h"

typedef enum {
  AUS_CPU_PORTABLE,
  AUS_CPU_AVX2,
  AUS_CPU_AVX512
} AusCpuLevel;
#define AUS_N_CPU_LEVELS (AUS_CPU_AVX512 + 1)

/* The best level of this processor, or a lower one that $AUSCULT_CPU names. Ask once for a piece
 * of work, not in its inner loop. */
AusCpuLevel aus_cpu_get_level (void);

/* "portable", "avx2" or "avx512": the values of $AUSCULT_CPU. */
const char *aus_cpu_level_get_key (AusCpuLevel level);

/* Put before a function to compile it for that level; call it only at that level or above. */
#ifdef __x86_64__
#define AUS_TARGET_AVX2 __attribute__ ((target ("avx2")))
#define AUS_TARGET_AVX512 __attribute__ ((target ("avx512f,avx512dq,avx512bw,avx512vl")))
#else
#define AUS_TARGET_AVX2
#define AUS_TARGET_AVX512
#endif

/* For a kernel that the compiler does not vectorise well by itself: expands @define (function,
 * target, vector's bytes) once a level, and defines @name as the table of the versions. */
#define AUS_DEFINE_VECTOR_KERNEL(name, define)                                                     \
  define (name##_portable, , 16) define (name##_avx2, AUS_TARGET_AVX2, 32)                         \
      define (name##_avx512, AUS_TARGET_AVX512,                                                    \
              64) static __typeof__ (name##_portable) *const name[AUS_N_CPU_LEVELS] = {            \
        name##_portable, name##_avx2, name##_avx512                                                \
      }

/* Names as @Name the vector of @bytes of @type, which may be read from any array of them. */
#define AUS_VECTOR_TYPE(Name, type, bytes)                                                         \
  typedef type Name __attribute__ ((vector_size (bytes), aligned (sizeof (type)), may_alias))

#define AUS_KERNEL_BODY static inline __attribute__ ((always_inline)) void

/* Compiles the AUS_KERNEL_BODY called @name##_body once a level, for the compiler to vectorise, and
 * defines @name as the table of the versions, by AusCpuLevel. */
#define AUS_DEFINE_KERNEL(name, parameters, arguments)                                             \
  static void name##_portable parameters                                                           \
  {                                                                                                \
    name##_body arguments;                                                                         \
  }                                                                                                \
  AUS_TARGET_AVX2 static void name##_avx2 parameters                                               \
  {                                                                                                \
    name##_body arguments;                                                                         \
  }                                                                                                \
  AUS_TARGET_AVX512 static void name##_avx512 parameters                                           \
  {                                                                                                \
    name##_body arguments;                                                                         \
  }                                                                                                \
  static __typeof__ (name##_portable) *const name[AUS_N_CPU_LEVELS] = { name##_portable,           \
                                                                        name##_avx2,               \
                                                                        name##_avx512 }
