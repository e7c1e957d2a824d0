// Every assertion holds in gcc on each target where gcc decides, and must be known to hold in clearc.
#define TRUE(...) _Static_assert(__VA_ARGS__, #__VA_ARGS__)
#define EXTENT(type, size, alignment) TRUE(sizeof(type) == size); TRUE(_Alignof(type) == alignment)
#define ALIGNED(bytes) __attribute__((aligned(bytes)))
#define PACKED __attribute__((packed))

#include <stddef.h>
#if defined __AVR__
EXTENT(max_align_t, 12, 1);
#elif defined __i386__
EXTENT(max_align_t, 48, 16);
#else
EXTENT(max_align_t, 32, 16);
#endif

#ifdef __AVR__
// Nothing is aligned, and bit-fields cross any boundary
struct sample { char tag; short value; }; EXTENT(struct sample, 3, 1);
struct bits { unsigned char a : 5, b : 5, c : 5; }; EXTENT(struct bits, 2, 1);
struct apart { char a : 1; long : 0; char b : 1; }; EXTENT(struct apart, 2, 1);
TRUE(__alignof__(long long) == 1); TRUE(__alignof__(double) == 1);
typedef int Word __attribute__((mode(word))); EXTENT(Word, 1, 1);
enum PACKED half { HALF = 40000 } half; TRUE(_Generic(+half, unsigned: 1, default: 0));
#else

// A typedef may raise or lower an alignment, also that of a bit-field
typedef unsigned Wide ALIGNED(8);
typedef unsigned Unaligned ALIGNED(1);
#ifndef _WIN32
struct flags { unsigned on : 2; Wide off : 2; }; EXTENT(struct flags, 16, 8);
#endif
struct header { char kind; Unaligned length; }; EXTENT(struct header, 5, 1);
typedef const Unaligned Fixed; EXTENT(Fixed[2], 8, 4); EXTENT(const Unaligned[2], 8, 1);
typedef volatile int Register ALIGNED(8); EXTENT(Register[2], 8, 4);
struct PACKED tight { char a; int b : 8; char c; };
#ifdef _WIN32
EXTENT(struct tight, 6, 1);
struct __attribute__((gcc_struct)) shared { char a : 1; int b : 1; }; EXTENT(struct shared, 4, 4);
#else
EXTENT(struct tight, 3, 1);
#endif

// `_Atomic` changes no size
struct three { char bytes[3]; }; EXTENT(_Atomic struct three, 3, 1);
struct four { char bytes[4]; }; EXTENT(_Atomic struct four, 4, 4);
EXTENT(_Atomic Unaligned, 4, 4);

// Attributes that gcc ignores
struct __attribute__((align(16))) misspelled { char a; }; EXTENT(struct misspelled, 1, 1);
#ifdef _WIN32
struct __declspec(align(16)) microsofts { char a; }; EXTENT(struct microsofts, 1, 1);
#endif
struct PACKED early; struct early { char a; int b; }; EXTENT(struct early, 8, 4);
enum PACKED later; enum later { LATER }; EXTENT(enum later, 4, 4);
enum ALIGNED(16) roomy { ROOMY }; EXTENT(enum roomy, 4, 4);
enum ALIGNED(2) PACKED both { BOTH }; EXTENT(enum both, 4, 4);
struct ALIGNED(16) twice { char a; } ALIGNED(4); EXTENT(struct twice, 4, 4);
typedef int Last ALIGNED(16) ALIGNED(2); EXTENT(Last, 4, 2);
typedef int Remade ALIGNED(16) __attribute__((mode(HI))); EXTENT(Remade, 2, 2);
struct bare { char a; ALIGNED(16) struct { int b; }; }; EXTENT(struct bare, 8, 4);
struct kept { char a; _Alignas(16) struct { int b; }; }; EXTENT(struct kept, 32, 16);

// Groups of attributes that stand apart are applied from right to left
#define VECTOR __attribute__((vector_size(16)))
typedef ALIGNED(4) float LooseVector VECTOR; EXTENT(LooseVector, 16, 4);
typedef ALIGNED(4) float VECTOR LooseToo; EXTENT(LooseToo, 16, 4);
typedef float VECTOR WholeVector ALIGNED(4); EXTENT(WholeVector, 16, 16);
typedef VECTOR float ALIGNED(4) WholeToo; EXTENT(WholeToo, 16, 16);
typedef VECTOR ALIGNED(4) float Together; EXTENT(Together, 16, 4);
typedef ALIGNED(8) unsigned Moded __attribute__((mode(SI))); EXTENT(Moded, 4, 8);
typedef int ALIGNED(2) Before ALIGNED(16); EXTENT(Before, 4, 2);
typedef ALIGNED(16) int ALIGNED(2) First ALIGNED(8); EXTENT(First, 4, 16);
struct greatest { ALIGNED(4) int a ALIGNED(16); }; EXTENT(struct greatest, 16, 16);

// Pragmas
#define PAIR(name) struct name { char a; int b; }
struct inside { char a; int b;
#pragma pack(1)
}; EXTENT(struct inside, 5, 1);
#pragma pack()
#pragma pack(2);
PAIR(semicolon); EXTENT(struct semicolon, 6, 2);
#pragma pack()
#pragma pack(push, 1, label)
PAIR(labelled); EXTENT(struct labelled, 5, 1);
#pragma pack(pop, 2)
PAIR(not_popped); EXTENT(struct not_popped, 5, 1);
#pragma pack(pop, never_pushed)
PAIR(popped); EXTENT(struct popped, 8, 4);
#define ONE 1
#pragma pack(push, ONE)
PAIR(by_macro); EXTENT(struct by_macro, 8, 4);
#pragma pack(pop)
#pragma pack(ONE)
PAIR(by_macro_alone); EXTENT(struct by_macro_alone, 8, 4);
#define PRAGMA(text) _Pragma(#text)
#define PUSH(bytes) PRAGMA(pack(push, bytes))
PUSH(ONE) PAIR(by_argument); EXTENT(struct by_argument, 5, 1);
#pragma pack(pop)
#pragma options align=packed
PAIR(option); EXTENT(struct option, 8, 4);
#endif
