lib/target/pixel.$(OBJEXT): AM_CFLAGS += $(VECTORISE)

libvfd_a_SOURCES += \
	lib/target/charset.c \
	lib/target/charset.h \
	lib/target/command.c \
	lib/target/command.h \
	lib/target/decode.c \
	lib/target/decode.h \
	lib/target/domain.c \
	lib/target/domain.h \
	lib/target/duration.c \
	lib/target/duration.h \
	lib/target/encode.c \
	lib/target/encode.h \
	lib/target/extended.c \
	lib/target/families.h \
	lib/target/gt_cp.c \
	lib/target/gt_cp.h \
	lib/target/gt_cp_display.c \
	lib/target/gt_cp_system.c \
	lib/target/gu_3900b.c \
	lib/target/gu_39xx.c \
	lib/target/gu_39xx.h \
	lib/target/gu_7000.c \
	lib/target/gu_7000_models.c \
	lib/target/gu_d.c \
	lib/target/lc070.c \
	lib/target/model.c \
	lib/target/model.h \
	lib/target/model_name.c \
	lib/target/noritake.c \
	lib/target/operation.h \
	lib/target/packet.c \
	lib/target/packet.h \
	lib/target/part_number.c \
	lib/target/part_number.h \
	lib/target/pixel.c \
	lib/target/pixel.h \
	lib/target/rewrite.c \
	lib/target/rewrite.h \
	lib/target/rows.c \
	lib/target/rows.h \
	lib/target/setting.c \
	lib/target/setting.h
