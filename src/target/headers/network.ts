import type { HeaderGroup } from "./notation.ts";

/** Sockets and the Internet protocols. */
export const NETWORK_HEADERS: HeaderGroup = {
  "sys/socket.h": `
@include sys/types
@shared iovec
struct sockaddr { sa_family_t sa_family; char sa_data[14]; };
struct sockaddr_storage { sa_family_t ss_family; char __data[118]; long __align; };
struct msghdr { void *msg_name; socklen_t msg_namelen; struct iovec *msg_iov; size_t msg_iovlen;
  void *msg_control; size_t msg_controllen; int msg_flags; };
struct cmsghdr { size_t cmsg_len; int cmsg_level; int cmsg_type; };
struct linger { int l_onoff; int l_linger; };
@define SOCK_: STREAM=1 DGRAM RAW RDM SEQPACKET NONBLOCK=04000 CLOEXEC=02000000
@define AF_: UNSPEC=0 UNIX LOCAL=1 INET INET6=10 NETLINK=16 PACKET
@each #define PF_% AF_%: UNSPEC UNIX LOCAL INET INET6 NETLINK PACKET
@define SO_: DEBUG=1 REUSEADDR TYPE ERROR DONTROUTE BROADCAST SNDBUF RCVBUF KEEPALIVE OOBINLINE
  NO_CHECK PRIORITY LINGER BSDCOMPAT REUSEPORT PASSCRED PEERCRED RCVLOWAT SNDLOWAT RCVTIMEO SNDTIMEO
  BINDTODEVICE=25 TIMESTAMP=29 ACCEPTCONN MARK=36 PROTOCOL=38 DOMAIN
@flags MSG_: OOB=1 PEEK DONTROUTE CTRUNC PROXY TRUNC DONTWAIT EOR WAITALL CONFIRM=0x800
  ERRQUEUE=0x2000 NOSIGNAL MORE FASTOPEN=0x20000000 CMSG_CLOEXEC
@define SOL_SOCKET=1 SOMAXCONN=4096 SCM_RIGHTS=1 SHUT_RD=0 SHUT_WR SHUT_RDWR
#define CMSG_ALIGN(length) (((length) + 7UL) & ~7UL)
#define CMSG_LEN(length) (sizeof(struct cmsghdr) + (length))
#define CMSG_SPACE(length) CMSG_LEN(CMSG_ALIGN(length))
#define CMSG_DATA(header) ((unsigned char *)((header) + 1))
#define CMSG_FIRSTHDR(message)
  ((struct cmsghdr *)((message)->msg_controllen < CMSG_LEN(0) ? 0 : (message)->msg_control))
#define CMSG_NXTHDR(message, header) __cmsg_nxthdr(message, header)
struct cmsghdr *__cmsg_nxthdr(struct msghdr *__message, struct cmsghdr *__header);
int socket(int __domain, int __type, int __protocol);
int socketpair(int __domain, int __type, int __protocol, int __fds[2]);
@each int %(int __fd, const struct sockaddr *__address, socklen_t __address_size): bind connect
@each int %(int __fd, struct sockaddr *__address, socklen_t *__address_size): accept getsockname
  getpeername
int listen(int __fd, int __backlog);
int shutdown(int __fd, int __how);
int getsockopt(int __fd, int __level, int __option, void *__value, socklen_t *__size);
int setsockopt(int __fd, int __level, int __option, const void *__value, socklen_t __size);
ssize_t recv(int __fd, void *__buffer, size_t __size, int __flags);
ssize_t recvfrom(int __fd, void *__buffer, size_t __size, int __flags, struct sockaddr *__address,
  socklen_t *__address_size);
ssize_t recvmsg(int __fd, struct msghdr *__message, int __flags);
ssize_t send(int __fd, const void *__buffer, size_t __size, int __flags);
ssize_t sendto(int __fd, const void *__buffer, size_t __size, int __flags,
  const struct sockaddr *__address, socklen_t __address_size);
ssize_t sendmsg(int __fd, const struct msghdr *__message, int __flags);
int sockatmark(int __fd);
[gnu]
#define SCM_CREDENTIALS 2
struct ucred { pid_t pid; uid_t uid; gid_t gid; };
struct mmsghdr { struct msghdr msg_hdr; unsigned int msg_len; };
int accept4(int __fd, struct sockaddr *__address, socklen_t *__address_size, int __flags);
int sendmmsg(int __fd, struct mmsghdr *__messages, unsigned int __count, int __flags);
int recvmmsg(int __fd, struct mmsghdr *__messages, unsigned int __count, int __flags,
  struct timespec *__timeout);`,

  "sys/un.h": `
struct sockaddr_un { sa_family_t sun_family; char sun_path[108]; };
[misc]
@include string
#define SUN_LEN(address) (sizeof(sa_family_t) + strlen((address)->sun_path))`,

  "netinet/in.h": `
@include sys/socket endian
@shared uint64_t
typedef uint16_t in_port_t;
typedef uint32_t in_addr_t;
struct in_addr { in_addr_t s_addr; };
struct in6_addr { __extension__ union { uint8_t s6_addr[16]; uint16_t s6_addr16[8];
  uint32_t s6_addr32[4]; }; };
struct sockaddr_in { sa_family_t sin_family; in_port_t sin_port; struct in_addr sin_addr;
  unsigned char sin_zero[8]; };
struct sockaddr_in6 { sa_family_t sin6_family; in_port_t sin6_port; uint32_t sin6_flowinfo;
  struct in6_addr sin6_addr; uint32_t sin6_scope_id; };
struct ipv6_mreq { struct in6_addr ipv6mr_multiaddr; unsigned int ipv6mr_interface; };
extern const struct in6_addr in6addr_any, in6addr_loopback;
#define IN6ADDR_ANY_INIT { { { 0 } } }
#define IN6ADDR_LOOPBACK_INIT { { { 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1 } } }
@define IPPROTO_: IP=0 ICMP IGMP TCP=6 UDP=17 IPV6=41 ICMPV6=58 SCTP=132 RAW=255
@define INADDR_: ANY=0U LOOPBACK=0x7f000001U BROADCAST=0xffffffffU NONE=0xffffffffU
@define INET_ADDRSTRLEN=16 INET6_ADDRSTRLEN=46 IN_LOOPBACKNET=127 SOL_IP=0 SOL_IPV6=41
@define IP_: TOS=1 TTL HDRINCL OPTIONS PKTINFO=8 MTU_DISCOVER=10 RECVERR MULTICAST_IF=32
  MULTICAST_TTL MULTICAST_LOOP ADD_MEMBERSHIP DROP_MEMBERSHIP
@define IPV6_: UNICAST_HOPS=16 MULTICAST_IF MULTICAST_HOPS MULTICAST_LOOP JOIN_GROUP LEAVE_GROUP
  ADD_MEMBERSHIP=20 DROP_MEMBERSHIP V6ONLY=26 RECVPKTINFO=49 PKTINFO TCLASS=67
#define IN_MULTICAST(address) ((in_addr_t)(address) >> 28 == 14)
#define __in6_word(address, index) ntohl(((const uint32_t *)(address))[index])
#define __in6_low(address, word)
  (!__in6_word(address, 0) && !__in6_word(address, 1) && __in6_word(address, 2) == word)
#define IN6_IS_ADDR_UNSPECIFIED(address) (__in6_low(address, 0) && __in6_word(address, 3) == 0)
#define IN6_IS_ADDR_LOOPBACK(address) (__in6_low(address, 0) && __in6_word(address, 3) == 1)
#define IN6_IS_ADDR_V4COMPAT(address) (__in6_low(address, 0) && __in6_word(address, 3) > 1)
#define IN6_IS_ADDR_V4MAPPED(address) __in6_low(address, 0xffff)
#define IN6_IS_ADDR_MULTICAST(address) (__in6_word(address, 0) >> 24 == 0xff)
#define IN6_IS_ADDR_LINKLOCAL(address) (__in6_word(address, 0) >> 22 == 0x3fa)
#define IN6_IS_ADDR_SITELOCAL(address) (__in6_word(address, 0) >> 22 == 0x3fb)
#define __in6_scope(address) (__in6_word(address, 0) >> 16 & 0xff0f)
@define __in6_scope_: NODELOCAL=0xff01 LINKLOCAL SITELOCAL=0xff05 ORGLOCAL=0xff08 GLOBAL=0xff0e
@each #define IN6_IS_ADDR_MC_%(address) (__in6_scope(address) == __in6_scope_%): NODELOCAL LINKLOCAL
  SITELOCAL ORGLOCAL GLOBAL
#define IN6_ARE_ADDR_EQUAL(a, b) (__builtin_memcmp(a, b, 16) == 0)
@each uint32_t %(uint32_t __value): htonl ntohl
@each uint16_t %(uint16_t __value): htons ntohs
[misc]
struct ip_mreq { struct in_addr imr_multiaddr, imr_interface; };
struct ip_mreqn { struct in_addr imr_multiaddr, imr_address; int imr_ifindex; };
struct in_pktinfo { int ipi_ifindex; struct in_addr ipi_spec_dst, ipi_addr; };
[gnu]
struct in6_pktinfo { struct in6_addr ipi6_addr; unsigned int ipi6_ifindex; };`,

  "netinet/tcp.h": `
@define TCP_: NODELAY=1 MAXSEG CORK KEEPIDLE KEEPINTVL KEEPCNT SYNCNT LINGER2 DEFER_ACCEPT
  WINDOW_CLAMP INFO QUICKACK CONGESTION USER_TIMEOUT=18 FASTOPEN=23
[misc]
@include stdint sys/socket
#define SOL_TCP 6`,

  "arpa/inet.h": `
@include netinet/in
in_addr_t inet_addr(const char *__string);
in_addr_t inet_network(const char *__string);
char *inet_ntoa(struct in_addr __address);
const char *inet_ntop(int __family, const void *__address, char *__buffer, socklen_t __size);
int inet_pton(int __family, const char *__string, void *__address);
[misc]
int inet_aton(const char *__string, struct in_addr *__address);`,

  "netdb.h": `
@include netinet/in
struct hostent { char *h_name, **h_aliases; int h_addrtype, h_length; char **h_addr_list; };
struct netent { char *n_name, **n_aliases; int n_addrtype; uint32_t n_net; };
struct protoent { char *p_name, **p_aliases; int p_proto; };
struct servent { char *s_name, **s_aliases; int s_port; char *s_proto; };
@each struct %ent *get%ent(void): host net proto serv
@each void set%ent(int __stay_open): host net proto serv
@each void end%ent(void): host net proto serv
@each struct %ent *get%byname(const char *__name): host net proto
struct hostent *gethostbyaddr(const void *__address, socklen_t __size, int __family);
struct netent *getnetbyaddr(uint32_t __network, int __family);
struct protoent *getprotobynumber(int __number);
struct servent *getservbyname(const char *__name, const char *__protocol);
struct servent *getservbyport(int __port, const char *__protocol);
#if defined __USE_MISC || !defined __USE_XOPEN2K8
int *__h_errno_location(void);
@define h_errno=(*__h_errno_location()) HOST_NOT_FOUND=1 TRY_AGAIN NO_RECOVERY NO_DATA
#endif
[posix2001]
struct addrinfo { int ai_flags, ai_family, ai_socktype, ai_protocol; socklen_t ai_addrlen;
  struct sockaddr *ai_addr; char *ai_canonname; struct addrinfo *ai_next; };
@flags AI_: PASSIVE=1 CANONNAME NUMERICHOST V4MAPPED ALL ADDRCONFIG NUMERICSERV=0x400
@flags NI_: NUMERICHOST=1 NUMERICSERV NOFQDN NAMEREQD DGRAM
@define EAI_: OVERFLOW=-12 SYSTEM MEMORY SERVICE=-8 SOCKTYPE FAMILY FAIL=-4 AGAIN NONAME BADFLAGS
int getaddrinfo(const char *__host, const char *__service, const struct addrinfo *__hints,
  struct addrinfo **__result);
void freeaddrinfo(struct addrinfo *__list);
const char *gai_strerror(int __error);
int getnameinfo(const struct sockaddr *__address, socklen_t __address_size, char *__host,
  socklen_t __host_size, char *__service, socklen_t __service_size, int __flags);
[misc]
@define h_addr=h_addr_list[0] NI_MAXHOST=1025 NI_MAXSERV=32 NO_ADDRESS=NO_DATA
void herror(const char *__prefix);
const char *hstrerror(int __error);
struct hostent *gethostbyname2(const char *__name, int __family);
int gethostbyname_r(const char *__name, struct hostent *__record, char *__buffer, size_t __size,
  struct hostent **__result, int *__error);
[gnu]
@define EAI_: NODATA=-5 ADDRFAMILY=-9`,

  "net/if.h": `
#define IF_NAMESIZE 16
struct if_nameindex { unsigned int if_index; char *if_name; };
unsigned int if_nametoindex(const char *__name);
char *if_indextoname(unsigned int __index, char *__buffer);
struct if_nameindex *if_nameindex(void);
void if_freenameindex(struct if_nameindex *__list);
[misc]
@include sys/socket
#define IFNAMSIZ IF_NAMESIZE
@flags IFF_: UP=1 BROADCAST DEBUG LOOPBACK POINTOPOINT NOTRAILERS RUNNING NOARP PROMISC ALLMULTI
  MULTICAST=0x1000
struct ifreq { char ifr_name[IFNAMSIZ]; __extension__ union { struct sockaddr ifr_addr, ifr_dstaddr,
  ifr_broadaddr, ifr_netmask, ifr_hwaddr; short ifr_flags; int ifr_ifindex, ifr_metric, ifr_mtu;
  char *ifr_data; long __reserved[3]; }; };
struct ifconf { int ifc_len; __extension__ union { char *ifc_buf; struct ifreq *ifc_req; }; };`,

  "ifaddrs.h": `
@include sys/socket
struct ifaddrs { struct ifaddrs *ifa_next; char *ifa_name; unsigned int ifa_flags;
  struct sockaddr *ifa_addr, *ifa_netmask;
  __extension__ union { struct sockaddr *ifa_broadaddr, *ifa_dstaddr; }; void *ifa_data; };
int getifaddrs(struct ifaddrs **__result);
void freeifaddrs(struct ifaddrs *__list);`,
};
