;; The twin of sumInJavaScript in block-sums.ts. It takes two lanes at a time, in the same order, so to the same bits.
(module
  (memory (export "memory") (import "env" "memory") 0)

  ;; Writes eight sums at $into, over the blocks whose edges lie from $from to $to. An edge is the address of a row of totals.
  (func (export "sum") (param $from i32) (param $to i32) (param $into i32)
    (local $start i32) (local $end i32) (local $a v128) (local $b v128) (local $c v128) (local $d v128)
    (loop $block
      (if (i32.lt_u (local.get $from) (local.get $to)) (then
        (local.set $start (i32.load (local.get $from)))
        (local.set $end (i32.load offset=4 (local.get $from)))
        (local.set $a (f64x2.add (local.get $a)
          (f64x2.sub (v128.load offset=0 (local.get $end)) (v128.load offset=0 (local.get $start)))))
        (local.set $b (f64x2.add (local.get $b)
          (f64x2.sub (v128.load offset=16 (local.get $end)) (v128.load offset=16 (local.get $start)))))
        (local.set $c (f64x2.add (local.get $c)
          (f64x2.sub (v128.load offset=32 (local.get $end)) (v128.load offset=32 (local.get $start)))))
        (local.set $d (f64x2.add (local.get $d)
          (f64x2.sub (v128.load offset=48 (local.get $end)) (v128.load offset=48 (local.get $start)))))
        (local.set $from (i32.add (local.get $from) (i32.const 8)))
        (br $block))))
    (v128.store offset=0 (local.get $into) (local.get $a))
    (v128.store offset=16 (local.get $into) (local.get $b))
    (v128.store offset=32 (local.get $into) (local.get $c))
    (v128.store offset=48 (local.get $into) (local.get $d))))
