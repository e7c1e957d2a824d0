typedef int T;
typedef T function(T);
typedef void (^job)(void);
struct queue { job first; int (^compare)(const void *, const void *); };
void run(job), each(int, void (^_Nonnull)(int, T *));
function ^last;
int (^adder(int n))(int) { return 0; }
function ^stored(void) { return last; }

int blocks(int x, int y, struct queue *q) {
  __block T sum = 0;
  T (^scale)(T) = ^(T n) { return n * x; };
  function ^shadow = ^T(int T) { return (T) - x; };
  T *(^find)(void) = ^T *(void) { return &sum; };
  long (^wide)(void) = ^long { return (T) - 1; };
  void (^quit)(void) = ^(void) __attribute__((noreturn)) { for (;;) {} };
  int (^unnamed)(T) = (T (^)(T)) ^(T value) { return value ^ y; };
  run(^{ sum += (T) - y; });
  run((job) ^{});
  each(3, ^(int i, T *out) {
    typedef char x;
    run(^{ x * p = 0; *out = (x) - i; goto end; end:; });
  });
  x * y;
  x ^ y;
  q->first = x ? ^{ sum++; } : ^void { sum--; };
  sum ^= (x) ^ (y) ^ (T){1} ^ sizeof(T (^)(void)) ^ *find();
  sum = (x) ^ (T){2};
  if (x ^ y) { sum = ^{ return 1; }() + (T) - x; }
  return scale(sum) + shadow(1) + wide() + unnamed(2) + !quit;
}
