// Where MSVC differs from clang. No test runs MSVC: the rules are those that its answers in the
// layout tests of Aro show (see docs/conformance.md).
#define TRUE(...) _Static_assert(__VA_ARGS__, #__VA_ARGS__)
#define EXTENT(type, size, alignment) TRUE(sizeof(type) == size); TRUE(_Alignof(type) == alignment)

// Only the alignment that was asked for survives packing, not the type's whole alignment
__declspec(align(1)) typedef struct { double d; } Inner;
__declspec(align(2)) typedef double Loose;
#pragma pack(1)
struct outer { char c; Inner in; }; EXTENT(struct outer, 9, 1);
struct loose { char c; Loose values[2]; }; EXTENT(struct loose, 18, 2);

// A packed record is not padded to the alignment of a bit-field
struct flag { short s; __declspec(align(4)) char on : 1; }; EXTENT(struct flag, 5, 4);
#pragma pack()

// No typedef lowers an alignment, and an array is not padded
EXTENT(Loose, 8, 8);
__declspec(align(16)) typedef short Wide;
__declspec(align(2)) typedef Wide StillWide; EXTENT(StillWide, 2, 16);
__declspec(align(4)) typedef char Five[5]; EXTENT(Five[3], 15, 4);

// Records with no bytes of their own
union open { short rest[]; }; EXTENT(union open, 2, 2);
__declspec(align(4)) struct empty { double rest[]; }; EXTENT(struct empty, 4, 8);
typedef int Unbounded[]; EXTENT(Unbounded, 0, 4);

struct truth { _Bool all : 8; }; EXTENT(struct truth, 1, 1);
