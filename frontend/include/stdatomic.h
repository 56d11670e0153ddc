// Atomic operations.
#ifndef __STDATOMIC_H
#define __STDATOMIC_H
typedef int __any;
typedef enum { memory_order_relaxed, memory_order_consume, memory_order_acquire, memory_order_release, memory_order_acq_rel, memory_order_seq_cst } memory_order;
typedef _Atomic struct __atomic_flag {
    _Bool __set;
} atomic_flag;
#define ATOMIC_FLAG_INIT ((atomic_flag){0})
#define ATOMIC_BOOL_LOCK_FREE 2
#define ATOMIC_CHAR16_T_LOCK_FREE 2
#define ATOMIC_CHAR32_T_LOCK_FREE 2
#define ATOMIC_CHAR_LOCK_FREE 2
#define ATOMIC_INT_LOCK_FREE 2
#define ATOMIC_LLONG_LOCK_FREE 2
#define ATOMIC_LONG_LOCK_FREE 2
#define ATOMIC_POINTER_LOCK_FREE 2
#define ATOMIC_SHORT_LOCK_FREE 2
#define ATOMIC_WCHAR_T_LOCK_FREE 2
typedef _Atomic _Bool atomic_bool;
typedef _Atomic char atomic_char;
typedef _Atomic signed char atomic_schar;
typedef _Atomic signed char atomic_int_least8_t;
typedef _Atomic signed char atomic_int_fast8_t;
typedef _Atomic unsigned char atomic_uchar;
typedef _Atomic unsigned char atomic_uint_least8_t;
typedef _Atomic unsigned char atomic_uint_fast8_t;
typedef _Atomic short atomic_short;
typedef _Atomic short atomic_int_least16_t;
typedef _Atomic unsigned short atomic_ushort;
typedef _Atomic unsigned short atomic_char16_t;
typedef _Atomic unsigned short atomic_uint_least16_t;
typedef _Atomic int atomic_int;
typedef _Atomic int atomic_wchar_t;
typedef _Atomic int atomic_int_least32_t;
typedef _Atomic unsigned int atomic_uint;
typedef _Atomic unsigned int atomic_char32_t;
typedef _Atomic unsigned int atomic_uint_least32_t;
typedef _Atomic long atomic_long;
typedef _Atomic long atomic_int_least64_t;
typedef _Atomic long atomic_int_fast16_t;
typedef _Atomic long atomic_int_fast32_t;
typedef _Atomic long atomic_int_fast64_t;
typedef _Atomic long atomic_intptr_t;
typedef _Atomic long atomic_ptrdiff_t;
typedef _Atomic long atomic_intmax_t;
typedef _Atomic unsigned long atomic_ulong;
typedef _Atomic unsigned long atomic_uint_least64_t;
typedef _Atomic unsigned long atomic_uint_fast16_t;
typedef _Atomic unsigned long atomic_uint_fast32_t;
typedef _Atomic unsigned long atomic_uint_fast64_t;
typedef _Atomic unsigned long atomic_uintptr_t;
typedef _Atomic unsigned long atomic_size_t;
typedef _Atomic unsigned long atomic_uintmax_t;
typedef _Atomic long long atomic_llong;
typedef _Atomic unsigned long long atomic_ullong;
__any (ATOMIC_VAR_INIT)(__any);
#define ATOMIC_VAR_INIT(v) (v)
__any (kill_dependency)(__any);
#define kill_dependency(v) (v)
void (atomic_init)(__any, __any);
#define atomic_init(p, v) __atomic_store_n(p, v, 0)
_Bool (atomic_is_lock_free)(__any);
#define atomic_is_lock_free(p) __atomic_is_lock_free(sizeof *(p), p)
void atomic_thread_fence(memory_order);
void atomic_signal_fence(memory_order);
_Bool atomic_flag_test_and_set(volatile atomic_flag *);
_Bool atomic_flag_test_and_set_explicit(volatile atomic_flag *, memory_order);
void atomic_flag_clear(volatile atomic_flag *);
void atomic_flag_clear_explicit(volatile atomic_flag *, memory_order);
void (atomic_store)(__any, __any);
#define atomic_store(p, v) __atomic_store_n(p, v, 5)
void (atomic_store_explicit)(__any, __any, memory_order);
#define atomic_store_explicit(p, v, o) __atomic_store_n(p, v, o)
__any (atomic_load)(__any);
#define atomic_load(p) __atomic_load_n(p, 5)
__any (atomic_load_explicit)(__any, memory_order);
#define atomic_load_explicit(p, o) __atomic_load_n(p, o)
__any (atomic_exchange)(__any, __any);
#define atomic_exchange(p, v) __atomic_exchange_n(p, v, 5)
__any (atomic_exchange_explicit)(__any, __any, memory_order);
#define atomic_exchange_explicit(p, v, o) __atomic_exchange_n(p, v, o)
__any (atomic_fetch_add)(__any, __any);
#define atomic_fetch_add(p, v) __atomic_fetch_add(p, v, 5)
__any (atomic_fetch_add_explicit)(__any, __any, memory_order);
#define atomic_fetch_add_explicit(p, v, o) __atomic_fetch_add(p, v, o)
__any (atomic_fetch_sub)(__any, __any);
#define atomic_fetch_sub(p, v) __atomic_fetch_sub(p, v, 5)
__any (atomic_fetch_sub_explicit)(__any, __any, memory_order);
#define atomic_fetch_sub_explicit(p, v, o) __atomic_fetch_sub(p, v, o)
__any (atomic_fetch_or)(__any, __any);
#define atomic_fetch_or(p, v) __atomic_fetch_or(p, v, 5)
__any (atomic_fetch_or_explicit)(__any, __any, memory_order);
#define atomic_fetch_or_explicit(p, v, o) __atomic_fetch_or(p, v, o)
__any (atomic_fetch_xor)(__any, __any);
#define atomic_fetch_xor(p, v) __atomic_fetch_xor(p, v, 5)
__any (atomic_fetch_xor_explicit)(__any, __any, memory_order);
#define atomic_fetch_xor_explicit(p, v, o) __atomic_fetch_xor(p, v, o)
__any (atomic_fetch_and)(__any, __any);
#define atomic_fetch_and(p, v) __atomic_fetch_and(p, v, 5)
__any (atomic_fetch_and_explicit)(__any, __any, memory_order);
#define atomic_fetch_and_explicit(p, v, o) __atomic_fetch_and(p, v, o)
_Bool (atomic_compare_exchange_strong)(__any, __any, __any);
#define atomic_compare_exchange_strong(p, e, v) __atomic_compare_exchange_n(p, e, v, 0, 5, 5)
_Bool (atomic_compare_exchange_strong_explicit)(__any, __any, __any, memory_order, memory_order);
#define atomic_compare_exchange_strong_explicit(p, e, v, s, f) __atomic_compare_exchange_n(p, e, v, 0, s, f)
_Bool (atomic_compare_exchange_weak)(__any, __any, __any);
#define atomic_compare_exchange_weak(p, e, v) __atomic_compare_exchange_n(p, e, v, 1, 5, 5)
_Bool (atomic_compare_exchange_weak_explicit)(__any, __any, __any, memory_order, memory_order);
#define atomic_compare_exchange_weak_explicit(p, e, v, s, f) __atomic_compare_exchange_n(p, e, v, 1, s, f)
#endif
