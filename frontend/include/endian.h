// Byte order.
#ifndef __ENDIAN_H
#define __ENDIAN_H
#define __LITTLE_ENDIAN 1234
#define __PDP_ENDIAN 3412
#define __BIG_ENDIAN 4321
#define __BYTE_ORDER 1234
#ifdef __EXTRAS__
#define LITTLE_ENDIAN 1234
#define PDP_ENDIAN 3412
#define BIG_ENDIAN 4321
#define BYTE_ORDER 1234
unsigned short (htobe16)(unsigned short);
#define htobe16(x) __builtin_bswap16(x)
unsigned short (be16toh)(unsigned short);
#define be16toh(x) __builtin_bswap16(x)
unsigned short (htole16)(unsigned short);
#define htole16(x) ((unsigned short)(x))
unsigned short (le16toh)(unsigned short);
#define le16toh(x) ((unsigned short)(x))
unsigned int (htobe32)(unsigned int);
#define htobe32(x) __builtin_bswap32(x)
unsigned int (be32toh)(unsigned int);
#define be32toh(x) __builtin_bswap32(x)
unsigned int (htole32)(unsigned int);
#define htole32(x) ((unsigned int)(x))
unsigned int (le32toh)(unsigned int);
#define le32toh(x) ((unsigned int)(x))
unsigned long (htobe64)(unsigned long);
#define htobe64(x) __builtin_bswap64(x)
unsigned long (be64toh)(unsigned long);
#define be64toh(x) __builtin_bswap64(x)
unsigned long (htole64)(unsigned long);
#define htole64(x) ((unsigned long)(x))
unsigned long (le64toh)(unsigned long);
#define le64toh(x) ((unsigned long)(x))
#endif
#endif
