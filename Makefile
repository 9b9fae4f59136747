SPECS := $(wildcard grammars/*/*.bnf)

.PHONY: build test gen

build:
	go build -o gram ./cmd/gram

test:
	go test ./...

# gocc fails on a conflict, since it is never given -a.
gen:
	rm -rf gen
	@$(MAKE) --no-print-directory $(addprefix gen/,$(basename $(notdir $(SPECS))))

gen/%: FORCE
	rm -rf $@
	go tool gocc -o $@ -p gram/$@ $(filter %/$*.bnf,$(SPECS))

FORCE:
