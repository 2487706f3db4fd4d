# Builds a host with the runtime's source, as firmware would. Try it without a module:
#
#     make
#     vfdrun --pty port --model GU140X32F-D903S &
#     ./host port

# Where vfdtools has installed the runtime's source; in its own tree, ../../runtime/vm.
RUNTIME = /usr/local/share/vfdtools/runtime

host: host.c kettle.c
	$(CC) $(CFLAGS) -I$(RUNTIME) -o $@ host.c $(RUNTIME)/vfd_runtime.c

kettle.c: kettle.vfd
	vfdc --format c -o $@ kettle.vfd
