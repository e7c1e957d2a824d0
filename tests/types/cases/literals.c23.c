// Each line that ends in a code has that one error.
int one = u8'a', high = u8'\xff', quote = u8'"';
int two = u8'ab'; // invalid-literal
int accented = u8'é'; // invalid-literal
const char *surrogate = "\uD800"; // invalid-literal
