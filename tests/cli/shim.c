/* Stands in for other file systems and machines, through LD_PRELOAD. SHIM says for which. */
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))
#define FAIL(code) return errno = code, -1

static int is(const char *kind) {
    const char *shim = getenv("SHIM");
    return shim && !strcmp(shim, kind);
}

int flock(int file, int how) {
    int mode = fcntl(file, F_GETFL) & O_ACCMODE;
    if (is("no-locks")) FAIL(ENOLCK);
    if (is("nfs") && (how & LOCK_EX ? mode == O_RDONLY : how & LOCK_SH && mode == O_WRONLY)) FAIL(EBADF);
    return REAL(flock)(file, how);
}

int linkat(int from, const char *old, int to, const char *new, int flags) {
    if (is("exfat")) FAIL(EPERM);
    return REAL(linkat)(from, old, to, new, flags);
}

int link(const char *old, const char *new) { return linkat(AT_FDCWD, old, AT_FDCWD, new, 0); }

int gethostname(char *name, size_t room) { return snprintf(name, room, "secret-host"), 0; }

/* Keeps what has reached the disk in the folder `synced`: a file's bytes, or a folder's entries, under its inode. */
static void record(int file, const struct stat *it) {
    char from[64], to[64], bytes[4096];
    snprintf(from, sizeof from, "/proc/self/fd/%d", file);
    snprintf(to, sizeof to, "synced/%lu%s", (unsigned long)it->st_ino, S_ISDIR(it->st_mode) ? ".folder" : "");
    char next[96];
    snprintf(next, sizeof next, "%s.%d", to, gettid());
    FILE *out = fopen(next, "w");
    if (S_ISDIR(it->st_mode)) {
        DIR *folder = opendir(from);
        struct stat own;
        for (struct dirent *entry; (entry = readdir(folder));)
            if (entry->d_name[0] != '.' && !fstatat(dirfd(folder), entry->d_name, &own, 0))
                fprintf(out, "%lu%s %s\n", (unsigned long)own.st_ino, S_ISDIR(own.st_mode) ? ".folder" : "", entry->d_name);
        closedir(folder);
    } else {
        FILE *in = fopen(from, "r");
        for (size_t count; (count = fread(bytes, 1, sizeof bytes, in));) fwrite(bytes, 1, count, out);
        fclose(in);
    }
    fclose(out);
    rename(next, to);
}

int fsync(int file) {
    struct stat it, index;
    if (fstat(file, &it)) return -1;
    int is_index = !stat("index", &index) && it.st_ino == index.st_ino;
    if (is("no-folder-sync") && is_index) FAIL(EINVAL);
    if (is("failed-sync") && is_index) FAIL(EIO);
    if (is("failed-last-sync") && is_index && !access("index/retired-1", F_OK)) FAIL(EIO);
    if (is("power")) record(file, &it);
    return 0;
}

int fdatasync(int file) { return fsync(file); }
