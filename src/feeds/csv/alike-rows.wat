;; Reads the rows that alike-rows.ts describes, and stops at the first that differs. Scanner is its twin.
(module
  (memory (export "memory") (import "env" "memory") 0)
  ;; Where the first row that was not read starts.
  (global $stop (export "stop") (mut i32) (i32.const 0))

  ;; The value of two digits, or 99 if they are not digits.
  (func $pair (param $at i32) (result i32)
    (local $tens i32) (local $ones i32)
    (local.set $tens (i32.sub (i32.load8_u (local.get $at)) (i32.const 48)))
    (local.set $ones (i32.sub (i32.load8_u offset=1 (local.get $at)) (i32.const 48)))
    (select (i32.add (i32.mul (local.get $tens) (i32.const 10)) (local.get $ones)) (i32.const 99)
      (i32.and (i32.lt_u (local.get $tens) (i32.const 10)) (i32.lt_u (local.get $ones) (i32.const 10)))))

  ;; Gives the number of rows that it read, from $at up to $end and $most at most.
  ;; A row starts with $lead bytes. Those in the mask $same are the $model's, and a clock lies at $clock among them.
  ;; $cells has a byte for each later cell: 1 for a number, and 0 for one to skip. $tens has the powers of ten.
  ;; The times go to $out, and each column of numbers $most places after the one before.
  (func (export "scan")
    (param $at i32) (param $end i32) (param $most i32) (param $out i32)
    (param $model i32) (param $lead i32) (param $same i32) (param $clock i32) (param $hasSeconds i32) (param $day f64)
    (param $cells i32) (param $cellsEnd i32) (param $separator i32) (param $mark i32) (param $tens i32)
    (result i32)
    (local $rows i32) (local $hours i32) (local $minutes i32) (local $seconds i32) (local $cell i32) (local $target i32)
    (local $start i32) (local $point i32) (local $byte i32) (local $negative i32) (local $digits i64) (local $value f64)
    (block $done
      (loop $row
        (global.set $stop (local.get $at))
        (br_if $done (i32.ge_u (local.get $at) (local.get $end)))
        (br_if $done (i32.eq (local.get $rows) (local.get $most)))
        (br_if $done (i32.and (local.get $same) (i32.or
          (i8x16.bitmask (i8x16.ne (v128.load (local.get $at)) (v128.load (local.get $model))))
          (i32.shl
            (i8x16.bitmask (i8x16.ne (v128.load offset=16 (local.get $at)) (v128.load offset=16 (local.get $model))))
            (i32.const 16)))))

        (local.set $start (i32.add (local.get $at) (local.get $clock)))
        (br_if $done (i32.gt_u (local.tee $hours (call $pair (local.get $start))) (i32.const 23)))
        (br_if $done (i32.gt_u (local.tee $minutes (call $pair (i32.add (local.get $start) (i32.const 3)))) (i32.const 59)))
        (if (local.get $hasSeconds) (then
          (br_if $done (i32.gt_u (local.tee $seconds (call $pair (i32.add (local.get $start) (i32.const 6)))) (i32.const 59)))))
        (f64.store (local.tee $target (i32.add (local.get $out) (i32.shl (local.get $rows) (i32.const 3))))
          (f64.add (local.get $day) (f64.convert_i32_s (i32.mul (i32.const 1000) (i32.add (local.get $seconds)
            (i32.mul (i32.const 60) (i32.add (local.get $minutes) (i32.mul (i32.const 60) (local.get $hours)))))))))

        ;; From here on, $at is just before a cell or just after it, and $byte is the byte there.
        (local.set $at (i32.add (local.get $at) (i32.sub (local.get $lead) (i32.const 1))))
        (local.set $cell (local.get $cells))
        (loop $nextCell
          (if (i32.load8_u (local.get $cell))
            (then
              (local.set $negative (i32.eq (i32.load8_u offset=1 (local.get $at)) (i32.const 45)))
              (if (local.get $negative) (then (local.set $at (i32.add (local.get $at) (i32.const 1)))))
              (local.set $start (local.get $at))
              (local.set $digits (i64.const 0))
              (local.set $point (i32.const 0))
              (loop $digit
                (local.set $byte (i32.load8_u (local.tee $at (i32.add (local.get $at) (i32.const 1)))))
                (if (i32.lt_u (i32.sub (local.get $byte) (i32.const 48)) (i32.const 10)) (then
                  (local.set $digits (i64.add (i64.mul (local.get $digits) (i64.const 10))
                    (i64.extend_i32_u (i32.sub (local.get $byte) (i32.const 48)))))
                  (br $digit)))
                (if (i32.eq (local.get $byte) (local.get $mark)) (then
                  (br_if $done (local.get $point))
                  (local.set $point (i32.add (local.get $at) (i32.const 1)))
                  (br $digit))))
              ;; Up to 15 digits are exact, and so is a power of ten, so the quotient is rounded once.
              (br_if $done (i32.ge_u (i32.sub (i32.sub (local.get $at) (local.get $start)) (i32.const 2)) (i32.const 15)))
              (local.set $value (f64.convert_i64_s (local.get $digits)))
              (if (local.get $point) (then
                (br_if $done (i32.eq (local.get $point) (local.get $at)))
                (local.set $value (f64.div (local.get $value) (f64.load (i32.add (local.get $tens)
                  (i32.shl (i32.sub (local.get $at) (local.get $point)) (i32.const 3))))))))
              (if (local.get $negative) (then (local.set $value (f64.neg (local.get $value)))))
              (f64.store (local.tee $target (i32.add (local.get $target) (i32.shl (local.get $most) (i32.const 3))))
                (local.get $value)))
            (else
              (loop $text
                (local.set $byte (i32.load8_u (local.tee $at (i32.add (local.get $at) (i32.const 1)))))
                (br_if $done (i32.eq (local.get $byte) (i32.const 34)))
                (br_if $text (i32.and (i32.ne (local.get $byte) (local.get $separator)) (i32.ne (local.get $byte) (i32.const 10)))))))
          (if (i32.lt_u (local.tee $cell (i32.add (local.get $cell) (i32.const 1))) (local.get $cellsEnd)) (then
            (br_if $nextCell (i32.eq (local.get $byte) (local.get $separator)))
            (br $done))))

        (if (i32.eq (local.get $byte) (i32.const 13)) (then
          (local.set $byte (i32.load8_u (local.tee $at (i32.add (local.get $at) (i32.const 1)))))))
        (br_if $done (i32.ne (local.get $byte) (i32.const 10)))
        (local.set $at (i32.add (local.get $at) (i32.const 1)))
        (local.set $rows (i32.add (local.get $rows) (i32.const 1)))
        (br $row)))
    (local.get $rows)))
