;; Unpacks Snappy and LZ4 blocks. Prices pack into millions of pieces of a few bytes, and copying each as whole words
;; is over twice as fast as JavaScript can be. Such a copy runs past its end, so both buffers need 16 spare bytes.
;;
;; Both functions read from $from to $fromEnd, write from $to to at most $toEnd, and give where they stopped writing.
;; A match repeats bytes that were written, none before $start. At anything else they trap.
(module
  (memory (export "memory") (import "env" "memory") 0)

  ;; A match of any length, which may overlap what it writes. Each round doubles what there is to copy.
  (func $repeat (param $source i32) (param $to i32) (param $end i32)
    (local $length i32)
    (loop $round
      (local.set $length (i32.sub (local.get $to) (local.get $source)))
      (if (i32.gt_u (local.get $length) (i32.sub (local.get $end) (local.get $to)))
        (then (local.set $length (i32.sub (local.get $end) (local.get $to)))))
      (memory.copy (local.get $to) (local.get $source) (local.get $length))
      (local.set $to (i32.add (local.get $to) (local.get $length)))
      (br_if $round (i32.lt_u (local.get $to) (local.get $end)))))

  ;; The little-endian number in the first $count of four bytes.
  (func $number (param $at i32) (param $count i32) (result i32)
    (i32.and
      (i32.load (local.get $at))
      (i32.shr_u (i32.const -1) (i32.sub (i32.const 32) (i32.shl (local.get $count) (i32.const 3))))))

  ;; https://github.com/google/snappy/blob/main/format_description.txt, after the length that opens a block.
  (func (export "snappy")
    (param $from i32) (param $fromEnd i32) (param $start i32) (param $to i32) (param $toEnd i32) (result i32)
    (local $tag i32) (local $length i32) (local $back i32) (local $source i32)
    (block $damaged
      (loop $element
        (if (i32.ge_u (local.get $from) (local.get $fromEnd))
          (then
            (br_if $damaged (i32.ne (local.get $from) (local.get $fromEnd)))
            (return (local.get $to))))
        (local.set $tag (i32.load8_u (local.get $from)))
        (local.set $from (i32.add (local.get $from) (i32.const 1)))
        (local.set $length (i32.add (i32.shr_u (local.get $tag) (i32.const 2)) (i32.const 1)))

        ;; A literal. Above 60, its length follows in one to four bytes.
        (if (i32.eqz (i32.and (local.get $tag) (i32.const 3)))
          (then
            (if (i32.le_u (local.get $length) (i32.const 16))
              (then (v128.store (local.get $to) (v128.load (local.get $from))))
              (else
                (if (i32.gt_u (local.get $length) (i32.const 60))
                  (then
                    (local.set $back (i32.sub (local.get $length) (i32.const 60)))
                    (local.set $length (i32.add (call $number (local.get $from) (local.get $back)) (i32.const 1)))
                    (local.set $from (i32.add (local.get $from) (local.get $back)))
                    (br_if $damaged (i32.eqz (local.get $length)))))
                (memory.copy (local.get $to) (local.get $from) (local.get $length))))
            (local.set $from (i32.add (local.get $from) (local.get $length)))
            (local.set $to (i32.add (local.get $to) (local.get $length)))
            (br_if $damaged (i32.gt_u (local.get $to) (local.get $toEnd)))
            (br $element)))

        ;; A match. How far back it starts takes 11 bits, or two or four bytes.
        (if (i32.eqz (i32.and (local.get $tag) (i32.const 2)))
          (then
            (local.set $length (i32.add (i32.and (i32.shr_u (local.get $tag) (i32.const 2)) (i32.const 7)) (i32.const 4)))
            (local.set $back
              (i32.or (i32.shl (i32.shr_u (local.get $tag) (i32.const 5)) (i32.const 8)) (i32.load8_u (local.get $from))))
            (local.set $from (i32.add (local.get $from) (i32.const 1))))
          (else
            (if (i32.and (local.get $tag) (i32.const 1))
              (then
                (local.set $back (i32.load (local.get $from)))
                (local.set $from (i32.add (local.get $from) (i32.const 4))))
              (else
                (local.set $back (i32.load16_u (local.get $from)))
                (local.set $from (i32.add (local.get $from) (i32.const 2)))))))
        (br_if $damaged
          (i32.ge_u (i32.sub (local.get $back) (i32.const 1)) (i32.sub (local.get $to) (local.get $start))))
        (local.set $source (i32.sub (local.get $to) (local.get $back)))
        (if (i32.and (i32.le_u (local.get $length) (i32.const 16)) (i32.ge_u (local.get $back) (i32.const 8)))
          (then
            (i64.store (local.get $to) (i64.load (local.get $source)))
            (i64.store offset=8 (local.get $to) (i64.load offset=8 (local.get $source))))
          (else (call $repeat (local.get $source) (local.get $to) (i32.add (local.get $to) (local.get $length)))))
        (local.set $to (i32.add (local.get $to) (local.get $length)))
        (br_if $element (i32.le_u (local.get $to) (local.get $toEnd)))))
    unreachable)

  ;; What LZ4 adds to a length of 15: bytes up to the first that is not 255. Gives the length and where to read on.
  (func $longer (param $from i32) (param $fromEnd i32) (result i32 i32)
    (local $length i32) (local $byte i32)
    (local.set $length (i32.const 15))
    (loop $more
      (if (i32.or (i32.ge_u (local.get $from) (local.get $fromEnd)) (i32.lt_s (local.get $length) (i32.const 0)))
        (then unreachable))
      (local.set $byte (i32.load8_u (local.get $from)))
      (local.set $from (i32.add (local.get $from) (i32.const 1)))
      (local.set $length (i32.add (local.get $length) (local.get $byte)))
      (br_if $more (i32.eq (local.get $byte) (i32.const 255))))
    (local.get $length)
    (local.get $from))

  ;; https://github.com/lz4/lz4/blob/dev/doc/lz4_Block_format.md
  (func (export "lz4")
    (param $from i32) (param $fromEnd i32) (param $start i32) (param $to i32) (param $toEnd i32) (result i32)
    (local $token i32) (local $length i32) (local $back i32) (local $source i32)
    (block $damaged
      (loop $sequence
        (br_if $damaged (i32.ge_u (local.get $from) (local.get $fromEnd)))
        (local.set $token (i32.load8_u (local.get $from)))
        (local.set $from (i32.add (local.get $from) (i32.const 1)))

        ;; A literal, with which a block also ends.
        (local.set $length (i32.shr_u (local.get $token) (i32.const 4)))
        (if (i32.lt_u (local.get $length) (i32.const 15))
          (then (v128.store (local.get $to) (v128.load (local.get $from))))
          (else
            (local.set $length (local.set $from (call $longer (local.get $from) (local.get $fromEnd))))
            (memory.copy (local.get $to) (local.get $from) (local.get $length))))
        (local.set $from (i32.add (local.get $from) (local.get $length)))
        (local.set $to (i32.add (local.get $to) (local.get $length)))
        (br_if $damaged (i32.gt_u (local.get $to) (local.get $toEnd)))
        (if (i32.eq (local.get $from) (local.get $fromEnd)) (then (return (local.get $to))))

        ;; A match.
        (local.set $back (i32.load16_u (local.get $from)))
        (local.set $from (i32.add (local.get $from) (i32.const 2)))
        (br_if $damaged
          (i32.ge_u (i32.sub (local.get $back) (i32.const 1)) (i32.sub (local.get $to) (local.get $start))))
        (local.set $source (i32.sub (local.get $to) (local.get $back)))
        (local.set $length (i32.and (local.get $token) (i32.const 15)))
        (if (i32.eq (local.get $length) (i32.const 15))
          (then (local.set $length (local.set $from (call $longer (local.get $from) (local.get $fromEnd))))))
        (local.set $length (i32.add (local.get $length) (i32.const 4)))
        (br_if $damaged (i32.gt_u (local.get $length) (i32.sub (local.get $toEnd) (local.get $to))))
        (if (i32.and (i32.le_u (local.get $length) (i32.const 16)) (i32.ge_u (local.get $back) (i32.const 8)))
          (then
            (i64.store (local.get $to) (i64.load (local.get $source)))
            (i64.store offset=8 (local.get $to) (i64.load offset=8 (local.get $source))))
          (else (call $repeat (local.get $source) (local.get $to) (i32.add (local.get $to) (local.get $length)))))
        (local.set $to (i32.add (local.get $to) (local.get $length)))
        (br $sequence)))
    unreachable))
