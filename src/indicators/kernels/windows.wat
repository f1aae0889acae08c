;; Formulas over a window, for two bars at a time. Each gives the same bits as its twin in JavaScript.
;; The first window starts at $input, and $count results go to $out. Both may be used up to three numbers further.
(module
  (memory (export "memory") (import "env" "memory") 0)

  ;; The twin of roundingError in exact-sum.ts is spelt out twice below, since a call would cost more than it does.
  ;; The weights lie from address 0. Each addition waits for the one before, so two pairs of sums overlap.
  (func (export "weigh") (param $input i32) (param $out i32) (param $count i32) (param $period i32) (param $scale f64)
    (local $end i32) (local $k i32) (local $weight v128) (local $term v128) (local $next v128) (local $part v128)
    (local $sumA v128) (local $lostA v128) (local $sumB v128) (local $lostB v128)
    (local.set $end (i32.add (local.get $out) (i32.shl (local.get $count) (i32.const 3))))
    (loop $bars
      (local.set $sumA (local.tee $lostA (local.tee $sumB (local.tee $lostB (v128.const f64x2 0 0)))))
      (local.set $k (i32.const 0))
      (loop $terms
        (local.set $weight (v128.load64_splat (local.get $k)))

        (local.set $term (f64x2.mul (local.get $weight) (v128.load (i32.add (local.get $input) (local.get $k)))))
        (local.set $part (f64x2.sub (local.tee $next (f64x2.add (local.get $sumA) (local.get $term))) (local.get $sumA)))
        (local.set $lostA (f64x2.add (local.get $lostA) (f64x2.add
          (f64x2.sub (local.get $sumA) (f64x2.sub (local.get $next) (local.get $part)))
          (f64x2.sub (local.get $term) (local.get $part)))))
        (local.set $sumA (local.get $next))

        (local.set $term (f64x2.mul (local.get $weight) (v128.load offset=16 (i32.add (local.get $input) (local.get $k)))))
        (local.set $part (f64x2.sub (local.tee $next (f64x2.add (local.get $sumB) (local.get $term))) (local.get $sumB)))
        (local.set $lostB (f64x2.add (local.get $lostB) (f64x2.add
          (f64x2.sub (local.get $sumB) (f64x2.sub (local.get $next) (local.get $part)))
          (f64x2.sub (local.get $term) (local.get $part)))))
        (local.set $sumB (local.get $next))

        (br_if $terms (i32.lt_u (local.tee $k (i32.add (local.get $k) (i32.const 8))) (i32.shl (local.get $period) (i32.const 3)))))
      (v128.store (local.get $out)
        (f64x2.mul (f64x2.splat (local.get $scale)) (f64x2.add (local.get $sumA) (local.get $lostA))))
      (v128.store offset=16 (local.get $out)
        (f64x2.mul (f64x2.splat (local.get $scale)) (f64x2.add (local.get $sumB) (local.get $lostB))))
      (local.set $input (i32.add (local.get $input) (i32.const 32)))
      (br_if $bars (i32.lt_u (local.tee $out (i32.add (local.get $out) (i32.const 32))) (local.get $end)))))

  ;; Writes $factor × each of $count numbers, and never −0.
  (func $times (param $from i32) (param $to i32) (param $count i32) (param $factor f64)
    (loop $pair
      (v128.store (local.get $to)
        (f64x2.add (f64x2.mul (f64x2.splat (local.get $factor)) (v128.load (local.get $from))) (v128.const f64x2 0 0)))
      (local.set $from (i32.add (local.get $from) (i32.const 16)))
      (local.set $to (i32.add (local.get $to) (i32.const 16)))
      (br_if $pair (i32.gt_s (local.tee $count (i32.sub (local.get $count) (i32.const 2))) (i32.const 0)))))

  ;; The highest for a $sign of 1, and the lowest for −1. Each input comes to stand for the $span values from it on, by
  ;; taking in the one that is $reach further. So the span doubles until it is the period.
  (func (export "extreme") (param $input i32) (param $out i32) (param $count i32) (param $period i32) (param $sign f64)
    (local $span i32) (local $reach i32) (local $at i32) (local $end i32)
    (call $times (local.get $input) (local.get $input) (i32.add (local.get $count) (local.get $period)) (local.get $sign))
    (local.set $span (i32.const 1))
    (loop $widen
      (local.set $reach (i32.sub (local.get $period) (local.get $span)))
      (if (i32.gt_u (local.get $reach) (local.get $span)) (then (local.set $reach (local.get $span))))
      (local.set $span (i32.add (local.get $span) (local.get $reach)))
      (local.set $at (local.get $input))
      (local.set $end (i32.add (local.get $input)
        (i32.shl (i32.add (local.get $count) (i32.sub (local.get $period) (local.get $span))) (i32.const 3))))
      (loop $pair
        (v128.store (local.get $at) (f64x2.max
          (v128.load (local.get $at))
          (v128.load (i32.add (local.get $at) (i32.shl (local.get $reach) (i32.const 3))))))
        (br_if $pair (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
      (br_if $widen (i32.lt_u (local.get $span) (local.get $period))))
    (call $times (local.get $input) (local.get $out) (local.get $count) (local.get $sign))))
