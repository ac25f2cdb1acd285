# The C twins of vectors.py and primitives.py. Each compiled kernel starts with this text.

cimport cython
from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from libc.math cimport sqrt as square_root
from libc.stdlib cimport free, realloc
from libc.string cimport memcmp, memcpy, memset

ctypedef long long Integer
ctypedef double Real
ctypedef bint Truth
ctypedef int* IntPointer
ctypedef signed char* BytePointer
ctypedef Integer* LongPointer
ctypedef double* FloatPointer

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define satscope_prefetch(items, index) __builtin_prefetch((items) + (index))
    #else
    #define satscope_prefetch(items, index) ((void) 0)
    #endif

    /* The search reads all over its arrays. Large pages spare it most address translations. */
    #if defined(__linux__)
    #include <stdint.h>
    #include <sys/mman.h>
    static void satscope_prefer_large_pages(void* start, size_t bytes) {
        uintptr_t offset = (uintptr_t) start & 4095;
        if (bytes >= 1 << 21) madvise((char*) start - offset, bytes + offset, MADV_HUGEPAGE);
    }
    #else
    #define satscope_prefer_large_pages(start, bytes) ((void) 0)
    #endif
    """
    void prefer_large_pages "satscope_prefer_large_pages" (void* start, size_t bytes) noexcept
    void prefetch "satscope_prefetch" (int* items, Integer index) noexcept


cdef inline int float_to_bits(double number) noexcept:
    cdef float rounded = <float> number
    cdef int bits
    memcpy(&bits, &rounded, 4)
    return bits


cdef inline double bits_to_float(int bits) noexcept:
    cdef float number
    memcpy(&number, &bits, 4)
    return number


# A difference holds the new length, a bit for each block that both arrays have, the blocks whose
# bit is set, and the rest of the new array.

cdef enum:
    BLOCK = 16


cdef bytes encode_difference(char* new, Integer length, char* old, Integer old_length):
    cdef Integer blocks = min(length, old_length) // BLOCK, block, changed = 0, differs
    cdef bytearray flags = bytearray((blocks + 7) // 8)
    cdef unsigned char* bits = flags
    for block in range(blocks):
        differs = memcmp(new + block * BLOCK, old + block * BLOCK, BLOCK) != 0
        bits[block >> 3] |= differs << (block & 7)
        changed += differs
    cdef Integer rest = length - blocks * BLOCK
    cdef bytes difference = PyBytes_FromStringAndSize(NULL, 8 + len(flags) + changed * BLOCK + rest)
    cdef char* out = PyBytes_AS_STRING(difference)
    prefer_large_pages(out, len(difference))
    memcpy(out, &length, 8)
    memcpy(out + 8, bits, len(flags))
    out += 8 + len(flags)
    for block in range(blocks):
        if bits[block >> 3] >> (block & 7) & 1:
            memcpy(out, new + block * BLOCK, BLOCK)
            out += BLOCK
    memcpy(out, new + blocks * BLOCK, rest)
    return difference


cdef void decode_difference(
    char* new, Integer length, char* old, Integer old_length, char* difference
) noexcept:
    cdef Integer blocks = min(length, old_length) // BLOCK, block
    cdef unsigned char* bits = <unsigned char*> difference + 8
    cdef char* source = difference + 8 + (blocks + 7) // 8
    if blocks:
        memcpy(new, old, blocks * BLOCK)
    for block in range(blocks):
        if bits[block >> 3] >> (block & 7) & 1:
            memcpy(new + block * BLOCK, source, BLOCK)
            source += BLOCK
    memcpy(new + blocks * BLOCK, source, length - blocks * BLOCK)


# The build repeats the rest for each vector class, with VECTOR and ITEM filled in.

@cython.final
cdef class VECTOR:
    cdef ITEM* at
    cdef readonly Integer size
    cdef Integer capacity

    def __dealloc__(self):
        free(self.at)

    cdef int allocate(self, Integer capacity) except -1:
        # Positions in a vector are stored in 32-bit cells.
        if capacity >= 2147483647:
            raise MemoryError()
        cdef void* moved = realloc(self.at, capacity * sizeof(ITEM) if capacity else 1)
        if moved == NULL:
            raise MemoryError()
        prefer_large_pages(moved, capacity * sizeof(ITEM))
        self.at = <ITEM*> moved
        self.capacity = capacity
        return 0

    cdef inline int reserve(self, Integer capacity) except -1:
        if capacity > self.capacity:
            self.allocate(max(capacity, min(capacity + capacity // 2 + 4, 2147483646)))
        return 0

    cpdef int resize(self, Integer size) except -1:
        if size > self.size:
            self.reserve(size)
            memset(self.at + self.size, 0, (size - self.size) * sizeof(ITEM))
        self.size = size
        return 0

    cdef inline Integer checked(self, Integer index) except -1:
        if not 0 <= index < self.size:
            raise IndexError(f"index {index} in a vector of {self.size}")
        return index

    cdef inline int push(self, ITEM item) except -1:
        self.reserve(self.size + 1)
        self.at[self.size] = item
        self.size += 1
        return 0

    cdef inline ITEM pop(self) noexcept:
        self.size -= 1
        return self.at[self.size]

    cdef inline void clear(self) noexcept:
        self.size = 0

    cdef void release(self) noexcept:
        free(self.at)
        self.at = NULL
        self.size = self.capacity = 0

    cdef int permute(self, Ints places, Integer width) except -1:
        if not self.size:
            return 0
        self.resize(places.size * width)
        cdef VECTOR old = self.copy()
        cdef Integer row, column
        for row in range(places.size):
            for column in range(width):
                self.at[places.at[row] * width + column] = old.at[row * width + column]
        return 0

    def __len__(self):
        return self.size

    def __getitem__(self, Integer index):
        if not 0 <= index < self.size:
            raise IndexError(index)
        return self.at[index]

    def tolist(self, Integer start=0, Integer stop=-1):
        cdef Integer index
        stop = self.size if stop < 0 else min(stop, self.size)
        return [self.at[index] for index in range(max(start, 0), stop)]

    def tobytes(self):
        return PyBytes_FromStringAndSize(<char*> self.at, self.size * sizeof(ITEM))

    def load(self, buffer):
        cdef Py_buffer view
        PyObject_GetBuffer(buffer, &view, PyBUF_SIMPLE)
        try:
            self.allocate(view.len // sizeof(ITEM))
            self.size = self.capacity
            if self.size:
                memcpy(self.at, view.buf, self.size * sizeof(ITEM))
        finally:
            PyBuffer_Release(&view)

    def copy(self):
        cdef VECTOR twin = VECTOR()
        if self.size:
            twin.allocate(self.size)
            memcpy(twin.at, self.at, self.size * sizeof(ITEM))
            twin.size = self.size
        return twin

    def difference_from(self, VECTOR base not None):
        return encode_difference(
            <char*> self.at, self.bytes_used(), <char*> base.at, base.bytes_used()
        )

    def changed_by(self, bytes difference not None):
        cdef Integer length
        memcpy(&length, PyBytes_AS_STRING(difference), 8)
        cdef VECTOR changed = VECTOR()
        changed.allocate(length // sizeof(ITEM))
        changed.size = changed.capacity
        decode_difference(
            <char*> changed.at, length, <char*> self.at, self.bytes_used(), difference
        )
        return changed

    def bytes_used(self):
        return self.size * sizeof(ITEM)
