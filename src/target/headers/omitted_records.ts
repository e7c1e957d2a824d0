// The parts of structs that the real C libraries have and the bundled headers leave out. Their lack
// shows only when types are checked, so it does not turn inference on as that of a name does.

import { patternOf } from "../dialects/dialect.ts";

/** The tags of `FILE` come first. */
const TAGS = patternOf(`_IO_FILE __sFILE __file _iobuf
  (aiocb|dirent|flock|rlimit|statvfs)64 aioinit osockaddr ip_(opts|mreq_source|msfilter) ip6_mtuinfo
  group_(req|source_req|filter) dl_find_object f_owner_ex file_handle statx(_timestamp)? mallinfo2?
  if(addr|map) rpcent gaicb tcphdr tcp_(info|md5sig|repair_\\w+|cookie_transactions|zerocopy_receive)
  timex re_registers qelem (hsearch|random|drand48)_data sig(context|stack) termio
  (msg|sem|shm|shm_)info msgbuf _fp(x?reg|state) _xstate _libc_fp\\w+
  _reent week_date _(exception|complex|heapinfo|timespec\\d+|stat\\w*|wfinddata\\w+)`);

const MEMBERS = patternOf(`gl_(closedir|readdir|opendir|l?stat) ifa_ifu
  ifr_(ifr[nu]|map|slave|bandwidth|qlen|newname) ifc_ifcu _sigev_un _sifields
  si_(addr_lsb|lower|upper|pkey|call_addr|syscall|arch) tm_(gmtoff|zone) _W_\\w+ _jb`);

/** Whether the real library may define a tag that the bundled headers do not. */
export function mayLackTag(tag = ""): boolean {
  return TAGS.test(tag);
}

export function mayLackMember(tag: string | undefined, member: string): boolean {
  // GNU's members of `regex_t` have such plain names that they count only there.
  return tag === "re_pattern_buffer" || MEMBERS.test(member);
}
