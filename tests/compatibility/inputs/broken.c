int a = ;
struct s { int 1; int b; };
void f(int b) { if (a +) b++; return; }
int g(void) { typedef int T; return T; }
