"""What customers pay: bills, the price brake, quotes, interest and customer lists."""
