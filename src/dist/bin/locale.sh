# shellcheck shell=sh
# Java cannot name a file with a letter beyond ASCII in the C locale, and falls back to that locale
# if any of LANG and LC_* names one that is not installed.
case $(locale charmap 2>&1) in
  *ANSI_X3* | *ASCII* | *locale*)
    LC_ALL=$(locale -a 2>/dev/null | grep -iE '^(C|en_US)\.utf-?8$' | head -n 1)
    export LC_ALL="${LC_ALL:-C.UTF-8}"
    ;;
esac
